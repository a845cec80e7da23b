"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { CopyableId } from "../../staff/copy-button";
import { useToast } from "../../staff/toast";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { formatMoney } from "../../ui/money";
import { RecordLink } from "../records/labels";
import { Item } from "../remedies/item";
import { ConfirmedRemedy } from "../remedies/remedy-button";

type Due = Outputs["attention"]["list"]["transfersDue"][number];

function adviceFor({ amount, hasBounced }: Due): string {
  if (amount < 0)
    return "You transferred more than you now hold, as when a second refund is paid from your balance. Reverse this much of your transfer.";
  return hasBounced
    ? "A refund bounced into your balance. If it is to be tried again, wait for that, which may use this money. Otherwise transfer it."
    : "The payment’s transfer was reversed, and no refund or lost dispute accounts for it. Transfer it back.";
}

export function TransferDueItem({ due }: { due: Due }): ReactNode {
  const { id, amount, recorded, merchantName, merchantTransactionId, connectedAccountId } = due;
  const toast = useToast();
  const record = useMutation(
    useTRPC().attention.recordTransfer.mutationOptions({ onSuccess: () => toast("Recorded") }),
  );
  const isOwed = amount > 0;
  const movement = `${formatMoney(Math.abs(amount))} ${isOwed ? "to" : "back from"} ${merchantName}`;
  const remedy = (
    <ConfirmedRemedy
      label={isOwed ? "I have transferred it" : "I have taken it back"}
      title={`Have you moved ${movement}?`}
      onConfirm={() => record.mutateAsync({ id, amount, recorded })}
    >
      <p>This moves no money. Do that first, in the processor’s dashboard. Your answer goes in the audit log.</p>
      <p>The processor ties it to no payment, so it will also be listed under Unknown transactions.</p>
    </ConfirmedRemedy>
  );
  return (
    <Item title={movement} remedies={remedy}>
      <p>{adviceFor(due)}</p>
      Payment{" "}
      <RecordLink to="payments" id={id}>
        {merchantTransactionId}
      </RecordLink>{" "}
      · <CopyableId value={connectedAccountId} label="connected account" />
    </Item>
  );
}
