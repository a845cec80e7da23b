"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import type { Language } from "@/server/platform/language";
import { Prompt } from "@/widget/agent/prompt";
import { BillStateBadge } from "../staff/bill-state";
import { QueryView } from "../staff/query-view";
import { readAmount } from "../staff/read-amount";
import { useTRPC } from "../staff/trpc";
import { useSubmit } from "../staff/use-submit";
import { Alert } from "../ui/alert";
import { AmountField } from "../ui/amount-field";
import { Button, buttonClass } from "../ui/button";
import { Card } from "../ui/card";
import { useAutoFocus } from "../ui/hydration";
import { amountText, formatMoney } from "../ui/money";
import { Select } from "../ui/select";
import { billFacts } from "./bill-rows";
import { billPage, NO_BILL } from "./caller-pages";
import { REFRESH_MS } from "./polling";
import type { Bill } from "./types";
import { useOpenPayment } from "./use-open-payment";

const OFFERS: Record<Language, (balance: string, takesPart: boolean) => string> = {
  en: (balance, takesPart) =>
    `The balance on this bill is ${balance}. Would you like to pay ${takesPart ? "all of it, or a part" : "it today"}?`,
  es: (balance, takesPart) =>
    `El saldo de esta factura es de ${balance}. ¿Desea ${takesPart ? "pagarlo todo o solo una parte" : "pagarlo hoy"}?`,
};

const NOTHING_TO_PAY: Partial<Record<Bill["state"], string>> = {
  PENDING: "The whole balance is being paid, so nothing more can be taken.",
  PAID: "This bill is paid.",
  OVERPAID: "More was paid than is owed. A manager has been asked to refund the difference.",
  VOID: "This bill was voided, so nothing is owed on it.",
};

function Summary({ bill }: { bill: Bill }): ReactNode {
  const { reference, state, description, lineItems, eligibleLeft, balance, caller } = bill;
  const eligible = eligibleLeft !== null && balance > 0 && Math.min(eligibleLeft, balance);
  const facts = [
    caller.name,
    description,
    ...billFacts(bill),
    eligible !== false && (eligible > 0 ? `${formatMoney(eligible)} HSA/FSA eligible` : "Not HSA/FSA eligible"),
  ];
  return (
    <div className="space-y-1">
      <div className="flex flex-wrap items-center gap-x-3">
        <h1 className="min-w-0 text-title wrap-anywhere">
          Bill <bdi>{reference}</bdi>
        </h1>
        <BillStateBadge state={state} />
      </div>
      <p className="text-sm text-muted">{facts.filter(Boolean).join(" · ")}</p>
      {lineItems && (
        <details className="text-sm">
          <summary className="link min-h-6 w-fit">What it is for</summary>
          <ul className="mt-1 divide-y divide-line">
            {lineItems.map((line) => (
              <li key={line.id} className="flex justify-between gap-4 py-1.5">
                <bdi className="min-w-0 wrap-anywhere">{line.description}</bdi>
                <span className="tabular-nums">{formatMoney(line.amount)}</span>
              </li>
            ))}
          </ul>
        </details>
      )}
    </div>
  );
}

function Exit({ bill }: { bill: Bill }): ReactNode {
  const look = buttonClass({ variant: "secondary", size: "lg", className: "max-sm:flex-1" });
  return (
    <Link href={billPage(bill.caller.id, NO_BILL)} prefetch={false} className={look}>
      Pay something else
    </Link>
  );
}

function PayableBill({ bill, refresh }: { bill: Bill; refresh: () => unknown }): ReactNode {
  const { id: billId, caller, balance, partRange } = bill;
  const router = useRouter();
  const { open, dialog } = useOpenPayment();
  const amountField = useAutoFocus<HTMLInputElement>();
  const [language, setLanguage] = useState(bill.preferredLanguage);
  // Once the form is shown its amount is the agent's to change, so that Enter never takes a sum that they have not read.
  const [typed, setTyped] = useState(amountText(balance));
  const [isLeaving, setIsLeaving] = useState(false);

  const { onSubmit, busy, fields, failure } = useSubmit(async () => {
    const order = { callerId: caller.id, billId, language, amount: readAmount("amount", typed, balance) };
    const handle = await open(order).finally(refresh);
    if (!handle) return;
    setIsLeaving(true);
    router.push(`/agent/checkouts/${handle}`);
  });
  const part = partRange && `, or a part from ${formatMoney(partRange.min)} to ${formatMoney(partRange.max)}`;

  return (
    <div className="space-y-4">
      <Prompt
        label="Say"
        say={OFFERS[language](formatMoney(balance), partRange !== null)}
        act="Check who is calling first. Then press Enter for all of it, or type the part."
      />
      <Card>
        <form onSubmit={onSubmit} noValidate className="space-y-4">
          <Summary bill={bill} />
          <div className="grid gap-4 sm:grid-cols-[minmax(0,1fr)_10rem]">
            <AmountField
              ref={amountField}
              label="Amount"
              size="lg"
              hint={`All ${formatMoney(balance)}${part ?? ""}.`}
              value={typed}
              onChange={(event) => setTyped(event.target.value)}
              onFocus={(event) => event.target.select()}
              error={fields.amount}
            />
            <Select
              label="Language"
              size="lg"
              value={language}
              onChange={(event) => setLanguage(event.target.value === "es" ? "es" : "en")}
            >
              <option value="en">English</option>
              <option value="es">Spanish</option>
            </Select>
          </div>
          {failure && <Alert tone="danger">{failure}</Alert>}
          <div className="flex flex-wrap gap-2">
            <Button type="submit" size="lg" busy={busy || isLeaving} className="flex-1 max-sm:basis-full">
              Continue
            </Button>
            <Exit bill={bill} />
          </div>
        </form>
      </Card>
      {dialog}
    </div>
  );
}

/** Takes all or part of one bill, through the console's usual checkout. */
export function BillForm(choice: { callerId: string; billId: string }): ReactNode {
  // Nothing is kept between visits, since the form must start from the balance as it is now.
  const query = useQuery(useTRPC().console.bill.queryOptions(choice, { gcTime: 0, refetchInterval: REFRESH_MS }));
  return (
    <QueryView query={query}>
      {(bill) =>
        bill.balance > 0 ? (
          <PayableBill key={bill.id} bill={bill} refresh={() => void query.refetch()} />
        ) : (
          <Card>
            <div className="space-y-4">
              <Summary bill={bill} />
              <Alert tone="neutral">{NOTHING_TO_PAY[bill.state]}</Alert>
              <Exit bill={bill} />
            </div>
          </Card>
        )
      }
    </QueryView>
  );
}
