"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { BillStateBadge, calendarDay } from "../staff/bill-state";
import { QueryFailure } from "../staff/query-view";
import { useTRPC } from "../staff/trpc";
import { Card } from "../ui/card";
import { cx } from "../ui/cx";
import { ChevronRightIcon } from "../ui/icons";
import { formatMoney } from "../ui/money";
import { billPage } from "./caller-pages";
import { ROW_LINK } from "./payment-rows";
import { REFRESH_MS } from "./polling";
import type { ListedBill } from "./types";

export function billFacts({ dueDate, paidAmount, pendingAmount }: ListedBill): string[] {
  return [
    dueDate && `Due ${calendarDay(dueDate)}`,
    paidAmount > 0 && `${formatMoney(paidAmount)} paid`,
    pendingAmount > 0 && `${formatMoney(pendingAmount)} on its way`,
  ].filter((fact) => typeof fact === "string");
}

interface BillRowsProps extends Pick<ComponentProps<"a">, "onKeyDown"> {
  bills: ListedBill[];
  /** The caller whose page this is. A bill in that name need not repeat it. */
  callerName?: string | null;
  chosenId?: string;
}

/** Each row opens the form that takes a payment toward its bill. */
export function BillRows({ bills, callerName, chosenId, onKeyDown }: BillRowsProps): ReactNode {
  return (
    <ul className="divide-y divide-line">
      {bills.map((bill) => (
        <li key={bill.id}>
          <Link
            href={billPage(bill.caller.id, bill.id)}
            prefetch={false}
            onKeyDown={onKeyDown}
            aria-current={bill.id === chosenId || undefined}
            className={cx(ROW_LINK, bill.id === chosenId && "bg-accent-soft")}
          >
            <span className="flex items-center gap-3 text-sm">
              <span className="block min-w-0 flex-1 wrap-anywhere">
                <span className="block font-medium">
                  <bdi>{bill.reference}</bdi>
                  {bill.caller.name && bill.caller.name !== callerName && (
                    <>
                      {" · "}
                      <bdi>{bill.caller.name}</bdi>
                    </>
                  )}
                </span>
                <span className="block text-muted">{billFacts(bill).join(" · ")}</span>
              </span>
              <span className="flex shrink-0 items-end gap-x-3 gap-y-1 max-sm:flex-col-reverse sm:items-center">
                <BillStateBadge state={bill.state} />
                <span className="text-right font-semibold tabular-nums sm:min-w-18">{formatMoney(bill.balance)}</span>
              </span>
              <ChevronRightIcon className="size-4 text-muted" />
            </span>
          </Link>
        </li>
      ))}
    </ul>
  );
}

interface CallerBillsProps {
  caller: { id: string; name: string | null };
  /** Comes with the page, so that the form under this does not jump while the agent types in it. */
  initial: ListedBill[];
  chosenId?: string;
}

/** Takes no room while the caller has no open bill. */
export function CallerBills({ caller, initial, chosenId }: CallerBillsProps): ReactNode {
  const query = useQuery(
    useTRPC().console.callerBills.queryOptions(
      { callerId: caller.id },
      { initialData: initial, refetchInterval: REFRESH_MS },
    ),
  );
  const bills = query.data;
  if (bills.length === 0 && !query.error) return null;
  const owed = bills.reduce((sum, { balance }) => sum + balance, 0);
  const total = bills.length > 1 && <span className="text-sm text-muted tabular-nums">{formatMoney(owed)} in all</span>;
  return (
    <Card title="Open bills" aria-label="Open bills" actions={total} flush className="overflow-hidden">
      {query.error ? <QueryFailure query={query} /> : <BillRows {...{ bills, chosenId }} callerName={caller.name} />}
    </Card>
  );
}
