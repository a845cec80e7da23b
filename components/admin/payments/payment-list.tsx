"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { CHANNELS, METHOD_FILTERS, PAYMENT_KINDS, PAYMENT_STATUS_FILTERS } from "@/server/backoffice/lists/labels";
import { PaymentStateBadge } from "../../staff/payment-state";
import { type Inputs, type Outputs, useTRPC } from "../../staff/trpc";
import { Badge } from "../../ui/badge";
import { CardIcon } from "../../ui/icons";
import { EmptyState } from "../../ui/states";
import { MatchingPayouts } from "../payouts/matching-payouts";
import { AgentFilter } from "../records/agent-filter";
import { Methods, PersonName, personName, pluralize } from "../records/labels";
import { ListTotal } from "../records/list-total";
import { AMOUNT_COLUMN, CLIPPED, CREATED_COLUMN, Day, PhoneNote, RecordList } from "../records/record-list";
import type { Column } from "../shell/data-table";
import { SelectFilter } from "../shell/filters";
import { useUrlFilters } from "../shell/use-url-filters";

export type PaymentRow = Outputs["payments"]["list"]["rows"][number];

export function paymentColumns({ withCustomer }: { withCustomer: boolean }): (Column<PaymentRow> | false)[] {
  return [
    AMOUNT_COLUMN,
    {
      header: "Status",
      cell: (payment) => (
        <>
          <PaymentStateBadge state={payment.state} />
          {payment.status === "AUTHORIZED" && payment.holdExpiresAt && (
            <span className="mt-0.5 block text-xs whitespace-nowrap text-muted">
              Lapses <Day value={payment.holdExpiresAt} />
            </span>
          )}
          {withCustomer && <PhoneNote>{personName(payment.customer, payment.methods[0]?.holderName)}</PhoneNote>}
        </>
      ),
      className: "w-px",
    },
    {
      header: "Paid with",
      cell: ({ methods, createdAt }) => (
        <>
          <Methods methods={methods} />
          <span className="mt-0.5 block text-xs whitespace-nowrap text-muted md:hidden">
            <Day value={createdAt} />
          </span>
        </>
      ),
      className: "sm:w-px",
    },
    withCustomer && {
      header: "Customer",
      cell: ({ customer, methods }) => <PersonName person={customer} onCard={methods[0]?.holderName} />,
      from: "sm",
      className: CLIPPED,
    },
    withCustomer && {
      header: "Transaction id",
      cell: ({ merchantTransactionId, merchantName, billId, reference }) => (
        <span title={`${merchantName}: ${merchantTransactionId}`}>
          {billId ? `Bill ${reference}` : merchantTransactionId}
        </span>
      ),
      from: "xl",
      className: CLIPPED,
    },
    withCustomer && {
      header: "Agent",
      cell: ({ agentName }) => <bdi title={agentName ?? undefined}>{agentName}</bdi>,
      className: `${CLIPPED} max-2xl:hidden`,
    },
    withCustomer && {
      header: "Channel",
      cell: ({ channel }) => CHANNELS[channel],
      className: "w-px whitespace-nowrap text-muted max-2xl:hidden",
    },
    CREATED_COLUMN,
  ];
}

const COLUMNS = paymentColumns({ withCustomer: true });

const EMPTY = (
  <EmptyState icon={<CardIcon />} title="No payments yet">
    Payments from the API, the checkout and the agent console will show here.
  </EmptyState>
);

function Total({ filters }: { filters: Inputs["payments"]["total"] }): ReactNode {
  const total = useQuery(useTRPC().payments.total.queryOptions(filters)).data;
  const counted = total && pluralize(total.count, "payment");
  if (!total?.sums) return <ListTotal what={counted && `Over ${counted}. Choose fewer days to see their total`} />;
  const { amount, captured, refunded } = total.sums;
  return <ListTotal what={counted} sums={{ Amount: amount, Captured: captured, Refunded: refunded }} />;
}

export function PaymentList(): ReactNode {
  const urlFilters = useUrlFilters(["q", "status", "kind", "channel", "agent", "method", "customerId", "from", "to"]);
  const input = { ...urlFilters.filters, cursor: urlFilters.cursor } as Inputs["payments"]["list"];
  const query = useQuery(useTRPC().payments.list.queryOptions(input, { placeholderData: keepPreviousData }));
  return (
    <RecordList
      list="payments"
      title="Payments"
      searchHint="Name, last four, amount, bill, agent or any id"
      {...{ urlFilters, query }}
      columns={COLUMNS}
      empty={EMPTY}
      total={
        <>
          {input.q && <MatchingPayouts q={input.q} />}
          <Total filters={urlFilters.filters as Inputs["payments"]["total"]} />
        </>
      }
    >
      <SelectFilter name="status" label="Status" options={PAYMENT_STATUS_FILTERS} />
      <SelectFilter name="kind" label="Kind" options={PAYMENT_KINDS} />
      <AgentFilter />
      <SelectFilter name="method" label="Method" options={METHOD_FILTERS} />
      <SelectFilter name="channel" label="Channel" options={CHANNELS} />
      {input.customerId && <Badge tone="info">One customer</Badge>}
    </RecordList>
  );
}
