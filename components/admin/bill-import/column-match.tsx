"use client";

import type { ReactNode } from "react";
import type { ImportPreview } from "@/server/backoffice/bill-import/preview";
import { type ColumnMatch, type Field, isAmountField, labelOf } from "@/server/bills/import/fields";
import { Card } from "../../ui/card";
import { Select } from "../../ui/select";

interface ColumnMatchProps {
  preview: ImportPreview;
  match: ColumnMatch;
  onMatch: (match: ColumnMatch) => void;
  onSheet: (sheet: string) => void;
}

/** Whether an amount is a balance or a total is asked apart, so the list has one entry for it. */
const shownAs = (field: Field | null): Field | "" => (isAmountField(field) ? "amount" : (field ?? ""));

export function ColumnMatchCard({ preview, match, onMatch, onSheet }: ColumnMatchProps): ReactNode {
  const { columns, sheets, sheet, isRemembered } = preview;
  const fields = preview.fields.filter((field) => shownAs(field) === field);
  function choose(column: number, chosen: Field | ""): void {
    const field = chosen === "amount" ? (match.find(isAmountField) ?? "balance") : chosen || null;
    onMatch(match.map((each, at) => (at === column ? field : shownAs(each) === chosen ? null : each)));
  }
  return (
    <Card title="What each column holds">
      <p className="text-muted">
        {isRemembered ? "Matched as in your last import of such a file." : "Matched by their headings."} Correct any
        that is wrong, and Tandem will remember it.
      </p>
      {sheets.length > 1 && (
        <Select
          label="Sheet"
          className="mt-4 max-w-xs"
          value={sheet ?? ""}
          onChange={({ target }) => onSheet(target.value)}
        >
          {sheets.map((name) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </Select>
      )}
      <div className="mt-4 grid grid-cols-1 gap-4 sm:grid-cols-2 xl:grid-cols-3">
        {columns.map(
          ({ heading, samples }, at) =>
            (heading || samples.length > 0) && (
              <Select
                key={at}
                label={<span className="block truncate">{heading || `Column ${at + 1}`}</span>}
                hint={<span className="block truncate">{samples.join(" · ") || "Empty in the first rows"}</span>}
                value={shownAs(match[at] ?? null)}
                onChange={({ target }) => choose(at, target.value as Field | "")}
              >
                <option value="">Leave out</option>
                {fields.map((field) => (
                  <option key={field} value={field}>
                    {labelOf(field)}
                  </option>
                ))}
              </Select>
            ),
        )}
      </div>
    </Card>
  );
}
