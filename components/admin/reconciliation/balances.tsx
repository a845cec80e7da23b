"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Time } from "../../staff/time";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { Badge } from "../../ui/badge";
import { Card } from "../../ui/card";
import { formatMoney } from "../../ui/money";
import { Item } from "../remedies/item";
import { ConfirmedRemedy } from "../remedies/remedy-button";

type Balance = Outputs["reconciliation"]["balances"][number];

function Standing({ gap, differs }: { gap: number; differs: boolean }): ReactNode {
  const cents = formatMoney(Math.abs(gap));
  if (gap === 0) return <Badge tone="success">Agrees</Badge>;
  return differs ? <Badge tone="warning">Differs by {cents}</Badge> : <Badge>Gap of {cents} accepted</Badge>;
}

export function BalanceItem({ balance }: { balance: Balance }): ReactNode {
  const { id, ownerName, clearingAmount, processorAmount, differs, lastComparedAt } = balance;
  const accept = useMutation(useTRPC().reconciliation.acceptGap.mutationOptions());
  const gap = processorAmount - clearingAmount;
  const title = (
    <>
      <span className="mr-2 wrap-anywhere">{id === "operator" ? "The operator’s account" : (ownerName ?? id)}</span>
      <Standing gap={gap} differs={differs} />
    </>
  );
  const remedies = differs && (
    <ConfirmedRemedy label="Accept" title="Accept this gap?" onConfirm={() => accept.mutateAsync({ id, gap })}>
      {() => (
        <p>
          Nothing is posted, so enter the {formatMoney(Math.abs(gap))} in your own books. The balance is raised again if
          the gap changes.
        </p>
      )}
    </ConfirmedRemedy>
  );
  return (
    <Item title={title} remedies={remedies}>
      {formatMoney(clearingAmount)} in clearing · {formatMoney(processorAmount)} at the processor ·{" "}
      <Time value={lastComparedAt} />
    </Item>
  );
}

/** For admins. It shows nothing until a run has compared a balance. */
export function Balances(): ReactNode {
  const { data: balances = [] } = useQuery(useTRPC().reconciliation.balances.queryOptions());
  return (
    balances.length > 0 && (
      <Card flush title="Balances">
        <ul aria-label="Balances" className="divide-y divide-line">
          {balances.map((balance) => (
            <BalanceItem key={balance.id} balance={balance} />
          ))}
        </ul>
      </Card>
    )
  );
}
