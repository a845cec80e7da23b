"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { DISPUTE_STATUSES, humanize } from "@/server/backoffice/lists/labels";
import { type Inputs, useTRPC } from "../../staff/trpc";
import { EmptyState } from "../../ui/states";
import { Method, PersonName } from "../records/labels";
import { AMOUNT_COLUMN, CLIPPED, CREATED_COLUMN, RecordList } from "../records/record-list";
import type { Column } from "../shell/data-table";
import { SelectFilter } from "../shell/filters";
import { useUrlFilters } from "../shell/use-url-filters";
import { type DisputeRow, needsAnswer, timeLeft } from "./dispute";
import { DisputeStatus } from "./dispute-status";

function Standing({ dispute }: { dispute: DisputeRow }): ReactNode {
  const { isInquiry, dueBy } = dispute;
  const notes = [isInquiry && "Inquiry", needsAnswer(dispute) && dueBy && timeLeft(dueBy)].filter(Boolean);
  return (
    <>
      <DisputeStatus dispute={dispute} />
      {notes.length > 0 && (
        <span className="mt-0.5 block text-xs whitespace-normal text-muted">{notes.join(", ")}</span>
      )}
    </>
  );
}

const COLUMNS: Column<DisputeRow>[] = [
  AMOUNT_COLUMN,
  { header: "Status", cell: (dispute) => <Standing dispute={dispute} />, className: "w-px" },
  { header: "Paid with", cell: ({ method }) => <Method method={method} />, className: "sm:w-px" },
  { header: "Customer", cell: ({ customer }) => <PersonName person={customer} />, from: "sm", className: CLIPPED },
  { header: "Reason", cell: ({ reason }) => humanize(reason), from: "lg", className: CLIPPED },
  {
    header: "Transaction id",
    cell: ({ merchantTransactionId }) => merchantTransactionId,
    from: "xl",
    className: CLIPPED,
  },
  CREATED_COLUMN,
];

export function DisputeList(): ReactNode {
  const urlFilters = useUrlFilters(["q", "status", "from", "to"]);
  const input = { ...urlFilters.filters, cursor: urlFilters.cursor } as Inputs["disputes"]["list"];
  const query = useQuery(useTRPC().disputes.list.queryOptions(input, { placeholderData: keepPreviousData }));
  const empty = (
    <EmptyState title="No disputes">Chargebacks, inquiries and returned bank debits will show here.</EmptyState>
  );
  return (
    <RecordList
      list="disputes"
      title="Disputes"
      searchHint="Last four, name, e-mail, amount or any id"
      {...{ urlFilters, query, empty }}
      columns={COLUMNS}
    >
      <SelectFilter name="status" label="Status" options={DISPUTE_STATUSES} />
    </RecordList>
  );
}
