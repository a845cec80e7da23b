"use client";

import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { MANAGERS } from "@/server/staff/roles";
import { BillStateBadge, calendarDay } from "../../staff/bill-state";
import { QueryView } from "../../staff/query-view";
import { useCanMoveMoney, useHasRole } from "../../staff/session";
import { Time } from "../../staff/time";
import { useTRPC } from "../../staff/trpc";
import { Alert } from "../../ui/alert";
import { Button, ButtonLink } from "../../ui/button";
import { Card } from "../../ui/card";
import { MailIcon, PrinterIcon } from "../../ui/icons";
import { formatMoney } from "../../ui/money";
import { LineRow } from "../payments/line-items";
import { paymentColumns } from "../payments/payment-list";
import { personName, pluralize } from "../records/labels";
import { WithSidebar } from "../records/layout";
import { Day } from "../records/record-list";
import { refundColumns } from "../refunds/refund-list";
import { DataTable } from "../shell/data-table";
import { PageHeader } from "../shell/page-header";
import type { Bill } from "./bill";
import { AdjustDialog, VoidDialog } from "./bill-dialogs";
import { BillFacts } from "./bill-facts";
import { BillMessages } from "./bill-messages";
import { SendDialog } from "./send-dialog";

const REFRESH_MS = 30_000;
const WATCH_MS = 3000;

type Action = "adjust" | "void" | "send";

function Actions({ bill, onAct }: { bill: Bill; onAct: (action: Action) => void }): ReactNode {
  const canAct = useCanMoveMoney() && !bill.isAnonymized;
  if (!useHasRole(MANAGERS) || bill.status === "VOID") return null;
  return (
    <>
      <Button variant="secondary" size="sm" onClick={() => onAct("void")}>
        Void
      </Button>
      {canAct && (
        <Button variant="secondary" size="sm" onClick={() => onAct("adjust")}>
          Adjust
        </Button>
      )}
      {bill.link && (
        <ButtonLink variant="secondary" size="sm" href={`/api/export/statements?id=${bill.id}`} target="_blank">
          <PrinterIcon className="size-4" />
          Print<span className="sr-only"> (opens a PDF in a new tab)</span>
        </ButtonLink>
      )}
      {canAct && bill.status === "OPEN" && (
        <Button size="sm" onClick={() => onAct("send")}>
          <MailIcon className="size-4" />
          Send
        </Button>
      )}
    </>
  );
}

function Notices({ bill: { overpaidAmount, voidedAt, isAnonymized } }: { bill: Bill }): ReactNode {
  return (
    <>
      {overpaidAmount > 0 && (
        <Alert tone="warning" title={`${formatMoney(overpaidAmount)} to refund`}>
          <p>More was paid than is owed. Open a payment below, and refund that much.</p>
        </Alert>
      )}
      {voidedAt && (
        <Alert tone="neutral">
          <p>
            Voided on <Time value={voidedAt} />. Its link and code no longer work.
          </p>
        </Alert>
      )}
      {isAnonymized && <Alert tone="neutral">Its patient was anonymized, so it can’t be paid, sent or changed.</Alert>}
    </>
  );
}

/** The lines add up from the top, as a statement's do. */
function Balance({ bill }: { bill: Bill }): ReactNode {
  const { amount, asOf, paidAmount, creditAmount, pendingAmount, countedAmount, balance, status } = bill;
  const lines: [label: string, cents: number][] = [
    [asOf ? "Paid since, less refunds" : creditAmount > 0 ? "Paid, less refunds" : "Paid", -paidAmount],
    ["Refunded as a credit", -creditAmount],
    ["Earlier payments that came back", paidAmount + creditAmount - countedAmount],
    ["On its way", -pendingAmount],
    ["Beyond the total", Math.max(countedAmount + pendingAmount - amount, 0)],
    ["Voided", status === "VOID" ? -Math.max(amount - countedAmount - pendingAmount, 0) : 0],
  ];
  const row = "flex justify-between gap-4 px-4 sm:px-5";
  return (
    <Card flush aria-label="Balance">
      <dl className="space-y-2 pt-4 tabular-nums">
        <div className={row}>
          <dt className="text-muted">
            {asOf ? (
              <>
                Balance on <Day value={asOf} />
              </>
            ) : (
              "Total"
            )}
          </dt>
          <dd>{formatMoney(amount)}</dd>
        </div>
        {lines.map(
          ([label, cents]) =>
            cents !== 0 && (
              <div key={label} className={row}>
                <dt className="text-muted">{label}</dt>
                <dd className="whitespace-nowrap">{`${cents < 0 ? "−" : "+"}${formatMoney(Math.abs(cents))}`}</dd>
              </div>
            ),
        )}
        <div className={`${row} mt-3 items-baseline border-t border-line py-3 font-semibold`}>
          <dt className="text-base">Balance</dt>
          <dd className="text-title">{formatMoney(balance)}</dd>
        </div>
      </dl>
    </Card>
  );
}

function History({ bill: { payments, refunds } }: { bill: Bill }): ReactNode {
  return (
    <>
      <Card flush title="Payments">
        <DataTable
          label="Payments"
          rows={payments}
          columns={paymentColumns({ withCustomer: false })}
          rowKey={({ id }) => id}
          href={({ id }) => `/admin/payments/${id}`}
          empty={<p className="px-4 py-4 text-muted sm:px-5">None so far.</p>}
        />
      </Card>
      {refunds.length > 0 && (
        <Card flush title="Refunds">
          <DataTable
            label="Refunds"
            rows={refunds}
            columns={refundColumns({ withCustomer: false })}
            rowKey={({ id }) => id}
            href={({ id }) => `/admin/refunds/${id}`}
            empty={null}
          />
        </Card>
      )}
    </>
  );
}

function BillView({ bill }: { bill: Bill }): ReactNode {
  const [action, setAction] = useState<Action | null>(null);
  const { dueDate, lineItems, state, ageInDays } = bill;
  const onClose = (): void => setAction(null);
  const description = (
    <>
      <bdi>{personName(bill.customer)}</bdi>
      {dueDate && ` · Due ${calendarDay(dueDate)}`}
      {state === "PAST_DUE" && `, ${pluralize(ageInDays ?? 0, "day")} ago`}
    </>
  );
  return (
    <>
      <PageHeader
        title={<bdi className="wrap-anywhere">{bill.reference}</bdi>}
        badge={<BillStateBadge state={state} />}
        description={description}
        back={{ href: "/admin/bills", label: "Bills" }}
        actions={<Actions bill={bill} onAct={setAction} />}
      />
      <WithSidebar side={<BillFacts bill={bill} />}>
        <Notices bill={bill} />
        <Balance bill={bill} />
        {lineItems && (
          <Card flush title="Line items">
            <ul aria-label="Line items" className="divide-y divide-line">
              {lineItems.map((line) => (
                <LineRow key={line.id} line={line} />
              ))}
            </ul>
          </Card>
        )}
        <History bill={bill} />
        <BillMessages bill={bill} />
      </WithSidebar>
      {action === "adjust" && <AdjustDialog bill={bill} onClose={onClose} />}
      {action === "void" && <VoidDialog bill={bill} onClose={onClose} />}
      {action === "send" && <SendDialog bill={bill} onClose={onClose} />}
    </>
  );
}

/** A message that is about to go out changes the page within seconds. */
function isSending({ messages, nextMessageAt }: Bill): boolean {
  const isDue = nextMessageAt !== null && Date.parse(nextMessageAt) <= Date.now() + WATCH_MS;
  return isDue || messages.some(({ status }) => status === "QUEUED" || status === "SENDING");
}

export function BillPage({ id }: { id: string }): ReactNode {
  const query = useQuery(
    useTRPC().bills.get.queryOptions(
      { id },
      { refetchInterval: ({ state: { data } }) => (data && isSending(data) ? WATCH_MS : REFRESH_MS) },
    ),
  );
  return <QueryView query={query}>{(bill) => <BillView bill={bill} />}</QueryView>;
}
