"use client";

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { keysOf } from "@/server/backoffice/lists/labels";
import { QueryView } from "../../staff/query-view";
import { useTRPC } from "../../staff/trpc";
import { Button, ButtonLink } from "../../ui/button";
import { Dialog, DialogActions } from "../../ui/dialog";
import { DownloadIcon } from "../../ui/icons";
import { RadioCard, RadioCards } from "../../ui/radio-cards";
import { Skeleton } from "../../ui/skeleton";
import { pluralize } from "../records/labels";
import { useExportHref } from "../shell/export-button";
import type { BillFilters } from "./bill";

const CHOICES = {
  list: { label: "The bills in this list", description: "As it is searched and filtered now." },
  paper: { label: "Bills that no message can reach", description: "No address, no consent to texts, or opted out." },
  all: { label: "All open bills", description: undefined },
};

function FileLink({ query, children }: { query: object; children: ReactNode }): ReactNode {
  return (
    <ButtonLink href={useExportHref("statements", query)} download className="w-full">
      <DownloadIcon className="size-4" />
      {children}
    </ButtonLink>
  );
}

export function PrintDialog({ filters: listed, onClose }: { filters: BillFilters; onClose: () => void }): ReactNode {
  const isFiltered = Object.keys(listed).length > 0;
  const [choice, setChoice] = useState<keyof typeof CHOICES>(isFiltered ? "list" : "paper");
  const filters: BillFilters = { list: listed, paper: { reach: "PAPER" as const }, all: {} }[choice];
  const query = useQuery(useTRPC().bills.statementFiles.queryOptions(filters, { gcTime: 0 }));
  return (
    <Dialog title="Statements to print" onClose={onClose}>
      <div className="space-y-4 text-sm font-normal">
        <p>Each bill with a balance gets a statement in a PDF, with a QR code and a code to pay it online.</p>
        <RadioCards legend="Which bills" hideLegend>
          {keysOf(CHOICES).map(
            (key) =>
              (key !== "list" || isFiltered) && (
                <RadioCard
                  key={key}
                  name="which"
                  {...CHOICES[key]}
                  checked={key === choice}
                  onChange={() => setChoice(key)}
                />
              ),
          )}
        </RadioCards>
        <div aria-live="polite" className="max-h-56 min-h-10 space-y-2 overflow-y-auto">
          <QueryView query={query} loading={<Skeleton className="h-10" />}>
            {(files) =>
              files.length === 0 ? (
                <p className="py-2.5 text-muted">There is no such bill with a balance.</p>
              ) : (
                files.map(({ count, ...range }, place) => (
                  <FileLink key={range.first} query={{ ...filters, ...range }}>
                    {files.length > 1 ? `File ${place + 1} of ${files.length}:` : "Download"}{" "}
                    {pluralize(count, "statement")}
                  </FileLink>
                ))
              )
            }
          </QueryView>
        </div>
      </div>
      <DialogActions>
        <Button variant="secondary" onClick={onClose}>
          Done
        </Button>
      </DialogActions>
    </Dialog>
  );
}
