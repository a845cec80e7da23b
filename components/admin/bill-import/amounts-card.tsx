"use client";

import type { ReactNode } from "react";
import { dayOf } from "@/server/platform/calendar";
import { useSession } from "../../staff/session";
import { timeZoneName } from "../../staff/time";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { TextField } from "../../ui/field";
import { RadioCard, RadioCards } from "../../ui/radio-cards";

export interface BalanceDate {
  day: string;
  time: string;
}

interface AmountsCardProps {
  isTotal: boolean;
  /** The file dates its own balances. */
  hasDateColumn: boolean;
  /** Some bill was paid on the very day, so the day alone is not enough. */
  needsTime: boolean;
  date: BalanceDate;
  onTotal: (isTotal: boolean) => void;
  onDate: (date: BalanceDate) => void;
}

/** The day is never filled in for the manager: a wrong one would ask for paid money again. */
export function AmountsCard({ isTotal, hasDateColumn, needsTime, date, onTotal, onDate }: AmountsCardProps): ReactNode {
  const { timeZone } = useSession();
  const today = (): string => dayOf(timeZone, Date.now());
  return (
    <Card title="What the amounts mean">
      <RadioCards legend="Each amount in the file is" hideLegend className="max-w-2xl">
        <RadioCard
          name="amounts"
          label="What the patient still owed on a certain day"
          description="Most exports hold this. Whatever is paid through Tandem after that day is taken off."
          checked={!isTotal}
          onChange={() => onTotal(false)}
        >
          {!isTotal && (
            <div className="space-y-3">
              <div className="flex flex-wrap items-end gap-2">
                <TextField
                  label={hasDateColumn ? "On which day, for rows with no date of their own?" : "On which day?"}
                  type="date"
                  value={date.day}
                  onChange={({ target }) => onDate({ ...date, day: target.value })}
                />
                <Button variant="secondary" onClick={() => onDate({ ...date, day: today() })}>
                  Today
                </Button>
              </div>
              <p className="text-sm text-muted">
                Usually the day of the export. If Tandem’s latest payments were not yet posted in your system, give the
                last day that was.
              </p>
              {(needsTime || date.time) && (
                <TextField
                  label="At what time?"
                  type="time"
                  className="max-w-sm"
                  hint={`Payments after this time (${timeZoneName(timeZone)}) are taken off. Give 12:00 AM if none of that day’s were posted yet.`}
                  value={date.time}
                  onChange={({ target }) => onDate({ ...date, time: target.value })}
                />
              )}
            </div>
          )}
        </RadioCard>
        <RadioCard
          name="amounts"
          label="The bill’s total, before any payment through Tandem"
          description="Everything that was ever paid through Tandem is taken off."
          checked={isTotal}
          onChange={() => onTotal(true)}
        />
      </RadioCards>
    </Card>
  );
}
