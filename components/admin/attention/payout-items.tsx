"use client";

import { useMutation } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { humanize } from "@/server/backoffice/lists/labels";
import { failureText } from "@/server/backoffice/payouts/labels";
import { CopyableId } from "../../staff/copy-button";
import { Time } from "../../staff/time";
import { type Inputs, type Outputs, useTRPC } from "../../staff/trpc";
import { formatMoney } from "../../ui/money";
import { LinkToPayout, payoutHref } from "../payouts/labels";
import { Item } from "../remedies/item";
import { RemedyButton } from "../remedies/remedy-button";

type Attention = Outputs["attention"]["list"];

function MarkReviewed(record: Inputs["attention"]["markReviewed"]): ReactNode {
  const mark = useMutation(useTRPC().attention.markReviewed.mutationOptions());
  return <RemedyButton run={() => mark.mutateAsync(record)}>Mark as reviewed</RemedyButton>;
}

export function FailedPayoutItem({ payout }: { payout: Attention["failedPayouts"][number] }): ReactNode {
  return (
    <Item title={<LinkToPayout payout={payout} />} remedies={null}>
      {failureText(payout.failureCode)}
      {payout.ownerName && ` · ${payout.ownerName}`}
    </Item>
  );
}

export function UnbalancedPayoutItem({ payout }: { payout: Attention["unbalancedPayouts"][number] }): ReactNode {
  return (
    <Item title={<LinkToPayout payout={payout} />} remedies={<MarkReviewed recordType="payout" id={payout.id} />}>
      <CopyableId value={payout.processorId} label="processor id" />
    </Item>
  );
}

export function UnknownTransactionItem({ row }: { row: Attention["unknownTransactions"][number] }): ReactNode {
  const { id, processorId, processorType, connectedAccountId, netAmount, currency, isForeign, payoutId } = row;
  const isDollars = currency.toLowerCase() === "usd";
  const amount = isDollars ? formatMoney(netAmount) : `${netAmount} (smallest unit of ${currency.toUpperCase()})`;
  return (
    <Item
      title={`${humanize(processorType)} of ${amount}`}
      remedies={<MarkReviewed recordType="transaction" id={id} />}
    >
      <CopyableId value={processorId} label="processor id" /> · {connectedAccountId ?? "The operator’s account"} ·{" "}
      <Time value={row.createdAt} />
      {isForeign && " · In no sum or journal"}
      {payoutId && (
        <>
          {" · "}
          <Link href={payoutHref({ id: payoutId, merchantId: null })} prefetch={false} className="link">
            Its payout
          </Link>
        </>
      )}
    </Item>
  );
}
