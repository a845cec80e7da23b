"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useCanMoveMoney } from "../../staff/session";
import { useToast } from "../../staff/toast";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { Alert } from "../../ui/alert";
import { formatMoney } from "../../ui/money";
import { GROUPS } from "@/server/backoffice/attention/groups";
import { ConfirmedRemedy, RemedyButton } from "./remedy-button";

interface Flagged {
  recordType: "payment" | "refund";
  record: { id: string; attention: "UNKNOWN_OUTCOME" | "UNDO_FAILING" | null };
}

const AFTER_FAILING = {
  payment:
    "The merchant is told that it failed, and the customer can pay again. If the charge turns up later, Tandem undoes it.",
  refund:
    "The merchant is told that it failed, and its amount can be refunded again. If it turns up later, Tandem records it.",
};

export function Remedies({ recordType, record: { id, attention } }: Flagged): ReactNode {
  const toast = useToast();
  const mutation = useMutation(useTRPC().attention.remedy.mutationOptions());
  const canAct = useCanMoveMoney();
  const isUndo = attention === "UNDO_FAILING";
  async function apply(remedy: "rechecked" | "marked_failed"): Promise<void> {
    const { status, isSettled } = await mutation.mutateAsync({ recordType, id, remedy });
    if (isSettled)
      toast(`Settled: the ${recordType} is ${status.toLowerCase().replace("partial_success", "partly failed")}`);
    else
      toast(
        isUndo
          ? "The money has still not gone back. Tandem keeps watching it."
          : "The processor still gives no answer. Tandem keeps asking.",
        "warning",
      );
  }
  if (!canAct) return null;
  return (
    <>
      <RemedyButton run={() => apply("rechecked")}>{isUndo ? "Retry the undo" : "Check again"}</RemedyButton>
      {!isUndo && (
        <ConfirmedRemedy
          label="Mark as never made"
          title={`Mark this ${recordType} as never made?`}
          danger
          onConfirm={() => apply("marked_failed")}
        >
          <p>The processor is asked once more, and nothing is marked if it has a record.</p>
          <p>{AFTER_FAILING[recordType]}</p>
        </ConfirmedRemedy>
      )}
    </>
  );
}

/** On the page of a payment or refund that needs attention. */
export function AttentionAlert({ recordType, record }: Flagged): ReactNode {
  const canAct = useCanMoveMoney();
  if (!record.attention) return null;
  const isUndo = record.attention === "UNDO_FAILING";
  const { meaning } = GROUPS[isUndo ? "failingUndos" : recordType === "payment" ? "unknownPayments" : "unknownRefunds"];
  return (
    <Alert tone="warning" title={isUndo ? "An undo is failing" : "The outcome is unknown"}>
      <p>{meaning}</p>
      {canAct && (
        <div className="flex flex-wrap gap-2 pt-1.5">
          <Remedies recordType={recordType} record={record} />
        </div>
      )}
    </Alert>
  );
}

export function AcknowledgeDispute({
  dispute: { id, amount, merchantName },
}: {
  dispute: Outputs["disputes"]["list"]["rows"][number];
}): ReactNode {
  const toast = useToast();
  const mutation = useMutation(
    useTRPC().attention.acknowledgeDispute.mutationOptions({ onSuccess: () => toast("Marked as settled") }),
  );
  return (
    <ConfirmedRemedy
      label="Mark as settled"
      title="Mark this loss as settled?"
      onConfirm={() => mutation.mutateAsync({ id })}
    >
      <p>
        This moves no money. Recover the {formatMoney(amount)} from {merchantName} first, by reversing the transfer in
        the processor’s dashboard, or write it off.
      </p>
    </ConfirmedRemedy>
  );
}
