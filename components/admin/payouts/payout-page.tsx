"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { useSearchParams } from "next/navigation";
import type { ReactNode } from "react";
import { failureText } from "@/server/backoffice/payouts/labels";
import { ADMINS } from "@/server/staff/roles";
import { CopyableId } from "../../staff/copy-button";
import { QueryView } from "../../staff/query-view";
import { useHasRole } from "../../staff/session";
import { Time } from "../../staff/time";
import { useTRPC } from "../../staff/trpc";
import { Alert } from "../../ui/alert";
import { cx } from "../../ui/cx";
import { formatMoney } from "../../ui/money";
import { FactsCard } from "../records/layout";
import { Day } from "../records/record-list";
import { Fact } from "../shell/facts";
import { Muted } from "../shell/form-parts";
import { PageHeader } from "../shell/page-header";
import { GrossToNet, Parts, type Payout } from "./breakdown";
import { arrivalText, LinkToPayout, payoutHref, PayoutStatus } from "./labels";
import { Transactions } from "./transactions";

const POLL_MS = 10_000;

const isBeingRead = (payout: Payout | undefined): boolean =>
  payout?.itemization === "WAITING" || payout?.itemization === "READING";

const isUndone = ({ status }: Payout): boolean => status === "FAILED" || status === "CANCELLED";

function Undone({ payout }: { payout: Payout }): ReactNode {
  const { status, failureCode, returnedAt, paidAgainIn } = payout;
  const hasFailed = status === "FAILED";
  return (
    <Alert
      tone={hasFailed ? "danger" : "neutral"}
      title={hasFailed ? `This payout failed. ${failureText(failureCode)}.` : "This payout was cancelled."}
    >
      {paidAgainIn ? (
        <p>
          Its money went back to the processor, and out again in the payout of <LinkToPayout payout={paidAgainIn} />.
        </p>
      ) : (
        <p>
          Its money goes back to the processor, and out again with a later payout.
          {hasFailed && " Have the bank details checked at the processor first."}
        </p>
      )}
      {returnedAt && (
        <p>
          It was undone on <Day value={returnedAt} />. The journal reverses it with a “Returned payout” entry, so leave
          what you have booked as it is.
        </p>
      )}
    </Alert>
  );
}

function Notices({ payout }: { payout: Payout }): ReactNode {
  const { id, merchantId, merchantName, connectedAccountId, notItemizedReason, itemization, amount } = payout;
  const isAdmin = useHasRole(ADMINS);
  const isShared = merchantId !== null && connectedAccountId === null;
  return (
    <>
      {isUndone(payout) && <Undone payout={payout} />}
      {notItemizedReason && (
        <Alert
          tone={itemization === "MISMATCH" ? "warning" : "info"}
          title={isBeingRead(payout) ? "Not itemized yet" : "This payout can’t be itemized"}
        >
          <p>
            {notItemizedReason}.{" "}
            {isBeingRead(payout) ? (
              "This page fills in by itself."
            ) : (
              <>
                Each payment and its fee is still in{" "}
                <Link href="/admin/accounting" prefetch={false} className="link">
                  the fees report
                </Link>
                .
              </>
            )}
          </p>
        </Alert>
      )}
      {amount < 0 && (
        <Alert tone="warning">
          More went out than came in, so this amount was taken from {isShared ? "the deposit" : "the bank account"}.
        </Alert>
      )}
      {isShared && (
        <p className="text-muted">
          This is <bdi>{merchantName}</bdi>’s part of a deposit to the operator’s bank account, so the statement may
          show another amount.{" "}
          {isAdmin && (
            <Link href={payoutHref({ id, merchantId: null })} prefetch={false} className="link">
              See the whole payout
            </Link>
          )}
        </p>
      )}
    </>
  );
}

function Details({ payout }: { payout: Payout }): ReactNode {
  const { id, traceId, processorId, connectedAccountId, createdAt } = payout;
  return (
    <FactsCard title="Details">
      <Fact label="Trace id">
        {traceId ? (
          <CopyableId value={traceId} label="trace id" />
        ) : (
          <Muted>{isUndone(payout) ? "None" : "None yet. A bank can take ten days to give one"}</Muted>
        )}
      </Fact>
      <Fact label="Paid from">{connectedAccountId ?? "The operator’s Stripe account"}</Fact>
      <Fact label="Created">
        <Time value={createdAt} />
      </Fact>
      <Fact label="Processor id">
        <CopyableId value={processorId} label="processor id" />
      </Fact>
      <Fact label="Payout id">
        <CopyableId value={id} label="payout id" />
      </Fact>
    </FactsCard>
  );
}

function PayoutView({ payout }: { payout: Payout }): ReactNode {
  const isItemized = payout.itemization === "ITEMIZED";
  const whose = payout.merchantName ?? payout.ownerName ?? payout.connectedAccountId ?? "The operator’s account";
  return (
    <>
      <PageHeader
        title={formatMoney(payout.amount)}
        badge={<PayoutStatus status={payout.status} />}
        description={
          <>
            {arrivalText(payout)} · <bdi>{whose}</bdi>
          </>
        }
        back={{ href: "/admin/payouts", label: "Payouts" }}
      />
      <div className="space-y-4">
        <Notices payout={payout} />
        <div className={cx("grid grid-cols-1 gap-4", isItemized && "md:grid-cols-2 xl:grid-cols-[2fr_3fr]")}>
          {isItemized && <GrossToNet payout={payout} />}
          <Details payout={payout} />
        </div>
        {isItemized && <Parts payout={payout} />}
        {isItemized && <Transactions payout={payout} />}
      </div>
    </>
  );
}

export function PayoutPage({ id }: { id: string }): ReactNode {
  const part = useSearchParams().get("part") ?? undefined;
  const query = useQuery(
    useTRPC().payouts.get.queryOptions(
      { id, part },
      { refetchInterval: ({ state }) => isBeingRead(state.data) && POLL_MS },
    ),
  );
  return <QueryView query={query}>{(payout) => <PayoutView payout={payout} />}</QueryView>;
}
