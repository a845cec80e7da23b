"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { humanize, REFUND_STATUSES } from "@/server/backoffice/lists/labels";
import { PaymentStateBadge } from "../../staff/payment-state";
import { QueryView } from "../../staff/query-view";
import { Time } from "../../staff/time";
import { useTRPC } from "../../staff/trpc";
import { Badge } from "../../ui/badge";
import { BrandMark } from "../../ui/brand-mark";
import { Button, buttonClass } from "../../ui/button";
import { Card } from "../../ui/card";
import { ExternalLink } from "../../ui/external-link";
import { formatMoney } from "../../ui/money";
import { billPage } from "../caller-pages";
import { methodName } from "../payment-rows";
import { REFRESH_MS, WATCH_MS } from "../polling";
import { RequestSummary } from "../requests";
import type { Payment } from "../types";
import { type Action, DIALOGS } from "./dialogs";
import { stateText } from "./state-text";

const LIST = "divide-y divide-line text-sm *:px-4 *:py-2.5 sm:*:px-5";

interface Props {
  payment: Payment;
  onAct: (action: Action) => void;
}

function Summary({ payment, onAct, isActing }: Props & { isActing: boolean }): ReactNode {
  const heading = useRef<HTMLHeadingElement>(null);
  // Nothing has the focus on arrival, or after a dialog whose button has gone, as Void's does.
  useEffect(() => {
    if (!isActing && document.activeElement === document.body) heading.current?.focus();
  }, [isActing]);
  const { amount, state, reference, createdAt, agentName, description, holdExpiresAt, cards, receipt } = payment;
  const { billId, caller } = payment;
  const facts = {
    Reference: !billId && reference,
    Bill: billId && (
      <Link href={billPage(caller.id, billId)} prefetch={false} className="link">
        {reference}
      </Link>
    ),
    For: description,
    When: <Time value={createdAt} />,
    "Taken by": agentName,
    "Held until": holdExpiresAt && <Time value={holdExpiresAt} />,
  };
  return (
    <Card flush>
      <div className="space-y-3 p-4 sm:p-5">
        <div className="flex flex-wrap items-center gap-3">
          <h1 ref={heading} tabIndex={-1} className="text-title tabular-nums">
            {formatMoney(amount)}
          </h1>
          <PaymentStateBadge state={state} />
        </div>
        <p aria-live="polite">{stateText(payment)}</p>
        <dl className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-4 gap-y-1 text-sm">
          {Object.entries(facts).map(
            ([label, value]) =>
              value && (
                <div key={label} className="contents">
                  <dt className="text-muted">{label}</dt>
                  <dd className="wrap-anywhere">{value}</dd>
                </div>
              ),
          )}
        </dl>
      </div>
      <ul aria-label="Paid with" className={`${LIST} border-t border-line empty:hidden`}>
        {cards.map((card) => (
          <li key={card.id} className="flex flex-wrap items-center gap-x-2">
            <BrandMark brand={card.brand} className="w-8" />
            <span className="flex-1 font-medium whitespace-nowrap">{methodName(card)}</span>
            <span className="tabular-nums">{formatMoney(card.amount)}</span>
            {card.refundedAmount > 0 && (
              <span className="text-muted">({formatMoney(card.refundedAmount)} refunded)</span>
            )}
            {card.decline && <span className="w-full text-danger">{card.decline}</span>}
          </li>
        ))}
      </ul>
      {receipt && (
        <div className="flex flex-wrap items-center gap-x-4 gap-y-2 border-t border-line px-4 py-3 text-sm sm:px-5">
          {receipt.canEmail && (
            <Button variant="secondary" onClick={() => onAct("receipt")}>
              Send the receipt
            </Button>
          )}
          <ExternalLink href={receipt.url} className="link">
            Open receipt
          </ExternalLink>
        </div>
      )}
    </Card>
  );
}

function Refunds({ refunds }: Pick<Payment, "refunds">): ReactNode {
  if (refunds.length === 0) return null;
  return (
    <Card title="Refunds" aria-label="Refunds" flush>
      <ul className={LIST}>
        {refunds.map(({ id, amount, status, reason, note, madeBy, createdAt }) => (
          <li key={id} className="flex items-start justify-between gap-4">
            <div className="min-w-0">
              <p className="font-medium">
                {[formatMoney(amount), reason && humanize(reason)].filter(Boolean).join(" · ")}
              </p>
              <p className="wrap-anywhere">{note}</p>
              <p className="text-muted">
                {madeBy && `By ${madeBy} · `}
                <Time value={createdAt} />
              </p>
            </div>
            <Badge tone={status === "COMPLETED" ? "success" : status === "PENDING" ? "warning" : "danger"}>
              {REFUND_STATUSES[status]}
            </Badge>
          </li>
        ))}
      </ul>
    </Card>
  );
}

function Remedies({ payment, onAct }: Props): ReactNode {
  const { returnable, voidUntil, whyNoVoid, requests, canTakeAgain, reference, caller } = payment;
  const canAsk = returnable > 0 && !requests.some(({ status }) => status === "OPEN");
  if (!canAsk && !voidUntil && !canTakeAgain && requests.length === 0) return null;
  const again = `/agent/callers/${caller.id}?${new URLSearchParams({ reference })}`;
  return (
    <Card title="Putting a mistake right" aria-label="Putting a mistake right" flush>
      <div className="divide-y divide-line">
        <ul className={`${LIST} empty:hidden`}>
          {requests.map((request) => (
            <li key={request.id}>
              <RequestSummary request={request} />
            </li>
          ))}
        </ul>
        {(canAsk || voidUntil || canTakeAgain) && (
          <div className="space-y-3 p-4 text-sm sm:p-5">
            <p className="text-muted">
              {canTakeAgain ? (
                "The money has gone back, so this reference can be paid again."
              ) : voidUntil ? (
                <>
                  You can void all of it until <Time value={voidUntil} />. A manager can give back a part.
                </>
              ) : (
                `${whyNoVoid}. A manager can give back all or part of it.`
              )}
            </p>
            <div className="flex flex-wrap gap-2">
              {voidUntil && (
                <Button variant="secondary" onClick={() => onAct("void")}>
                  Void
                </Button>
              )}
              {canAsk && (
                <Button variant="secondary" onClick={() => onAct("ask")}>
                  Ask a manager
                </Button>
              )}
              {canTakeAgain && (
                <Link href={again} prefetch={false} className={buttonClass()}>
                  Take this reference again
                </Link>
              )}
            </div>
          </div>
        )}
      </div>
    </Card>
  );
}

export function PaymentPage({ id }: { id: string }): ReactNode {
  const query = useQuery(
    useTRPC().console.payment.queryOptions(
      { id },
      { refetchInterval: ({ state }) => (state.data?.status === "PENDING" ? WATCH_MS : REFRESH_MS) },
    ),
  );
  const [action, setAction] = useState<Action | null>(null);
  const Dialog = action && DIALOGS[action];
  return (
    <QueryView query={query}>
      {(payment) => (
        <div className="space-y-4">
          <Summary payment={payment} onAct={setAction} isActing={action !== null} />
          <Refunds refunds={payment.refunds} />
          <Remedies payment={payment} onAct={setAction} />
          {Dialog && <Dialog payment={payment} onClose={() => setAction(null)} />}
        </div>
      )}
    </QueryView>
  );
}
