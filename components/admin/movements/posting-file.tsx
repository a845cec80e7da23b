"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { addDays, dayOf } from "@/server/platform/calendar";
import { errorMessage } from "../../staff/errors";
import { useSession } from "../../staff/session";
import { useTRPC } from "../../staff/trpc";
import { Badge } from "../../ui/badge";
import { Button, ButtonLink } from "../../ui/button";
import { Dialog, DialogActions } from "../../ui/dialog";
import { TextField } from "../../ui/field";
import { formatMoney } from "../../ui/money";
import { Skeleton } from "../../ui/skeleton";
import { pluralize } from "../records/labels";
import { ExportButton, useExportHref } from "../shell/export-button";

/** A posting file is of one merchant, so there is none while an admin views all. */
export function PostingFileButton({ from, to }: { from: string; to: string }): ReactNode {
  return (
    useSession().merchant && (
      <ExportButton list="posting" filters={{ from, to }}>
        Posting file
      </ExportButton>
    )
  );
}

export function PostingFileDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { timeZone } = useSession();
  const [today] = useState(() => dayOf(timeZone, Date.now()));
  const [day, setDay] = useState(addDays(today, -1));
  const range = { from: day, to: day };
  const { data: close, error } = useQuery(useTRPC().movements.close.queryOptions(range, { enabled: day !== "" }));
  const href = useExportHref("posting", range);
  return (
    <Dialog title="Posting file" onClose={onClose}>
      <div className="space-y-4 text-sm font-normal">
        <p>One day’s payments and reversals by bill reference, to post in your practice system.</p>
        <TextField
          type="date"
          label="Day"
          max={today}
          value={day}
          onChange={(event) => setDay(event.target.value)}
          error={day ? error && errorMessage(error) : "Choose a day."}
        />
        <output className="block min-h-16 space-y-1">
          {close ? (
            <>
              <span className="flex flex-wrap items-center gap-2 font-semibold tabular-nums">
                {pluralize(close.total.count, "row")}, {formatMoney(close.total.net)} in all
                {close.isOver ? <Badge tone="success">Final</Badge> : <Badge tone="info">Not over yet</Badge>}
              </span>
              <span className="block text-muted">
                {close.isOver ? "This file will never change." : "More can come, so post it tomorrow."} It agrees with{" "}
                <Link href={`/admin/close?from=${day}&to=${day}`} prefetch={false} className="link">
                  the day’s close
                </Link>
                .
              </span>
            </>
          ) : (
            day && !error && <Skeleton className="h-5 w-48" />
          )}
        </output>
      </div>
      <DialogActions>
        <Button variant="secondary" onClick={onClose}>
          Done
        </Button>
        {close ? (
          <ButtonLink href={href} download>
            Download CSV
          </ButtonLink>
        ) : (
          <Button disabled>Download CSV</Button>
        )}
      </DialogActions>
    </Dialog>
  );
}
