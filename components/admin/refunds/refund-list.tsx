"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { humanize, REFUND_STATUSES } from "@/server/backoffice/lists/labels";
import { type Inputs, type Outputs, useTRPC } from "../../staff/trpc";
import { Badge } from "../../ui/badge";
import { EmptyState } from "../../ui/states";
import { Methods, PersonName, personName } from "../records/labels";
import { AMOUNT_COLUMN, CLIPPED, CREATED_COLUMN, Day, PhoneNote, RecordList } from "../records/record-list";
import { Status } from "../records/statuses";
import type { Column } from "../shell/data-table";
import { SelectFilter } from "../shell/filters";
import { useUrlFilters } from "../shell/use-url-filters";

export type Refund = Outputs["refunds"]["get"];

function why({ failure, reason, isCredit }: Refund): ReactNode {
  const text = failure ?? (reason && humanize(reason)) ?? "";
  return (
    <span title={text}>
      {isCredit && <Badge>Credit</Badge>} {text}
    </span>
  );
}

export function refundColumns({ withCustomer }: { withCustomer: boolean }): (Column<Refund> | false)[] {
  return [
    AMOUNT_COLUMN,
    {
      header: "Status",
      cell: ({ status, customer, createdAt }) => (
        <>
          <Status status={status} />
          <PhoneNote>{withCustomer ? personName(customer) : <Day value={createdAt} />}</PhoneNote>
        </>
      ),
      className: "w-px",
    },
    {
      header: "Sent to",
      cell: ({ legs }) => <Methods methods={legs.map(({ method }) => method)} />,
      className: "sm:w-px",
    },
    withCustomer && {
      header: "Customer",
      cell: ({ customer }) => <PersonName person={customer} />,
      from: "sm",
      className: CLIPPED,
    },
    { header: "Reason", cell: why, from: withCustomer ? "xl" : "sm", className: CLIPPED },
    CREATED_COLUMN,
  ];
}

const COLUMNS = refundColumns({ withCustomer: true });

export function RefundList(): ReactNode {
  const urlFilters = useUrlFilters(["q", "status", "kind", "customerId", "from", "to"]);
  const input = { ...urlFilters.filters, cursor: urlFilters.cursor } as Inputs["refunds"]["list"];
  const query = useQuery(useTRPC().refunds.list.queryOptions(input, { placeholderData: keepPreviousData }));
  const empty = (
    <EmptyState title="No refunds yet">Refund a payment from its page, or issue a credit from a customer’s.</EmptyState>
  );
  return (
    <RecordList
      list="refunds"
      title="Refunds"
      searchHint="Last four, name, e-mail, amount or any id"
      {...{ urlFilters, query, empty }}
      columns={COLUMNS}
    >
      <SelectFilter name="status" label="Status" options={REFUND_STATUSES} />
      <SelectFilter name="kind" label="Kind" options={{ REFUND: "Refund of a payment", CREDIT: "Credit" }} />
      {input.customerId && <Badge tone="info">One customer</Badge>}
    </RecordList>
  );
}
