"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Time } from "../../staff/time";
import { useToast } from "../../staff/toast";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { formatMoney } from "../../ui/money";
import { personName, pluralize, RecordLink } from "../records/labels";
import { Item } from "../remedies/item";
import { RemedyButton } from "../remedies/remedy-button";

type FailedMessage = Outputs["attention"]["list"]["failedMessages"][number];

const NAMES: Partial<Record<string, string>> = {
  PAYMENT_RECEIPT: "Receipt",
  REQUESTED_RECEIPT: "Requested receipt",
  REFUND_RECEIPT: "Refund receipt",
  BILL_REMINDER: "Bill",
};

export const SEND_FAILURES: Record<NonNullable<FailedMessage["failure"]>, string> = {
  BAD_RECIPIENT: "The number or address can’t receive it",
  OPTED_OUT: "The number has opted out of texts",
  REFUSED: "The message service refused our sender",
  UNAVAILABLE: "The message service could not deliver it",
};

export function FailedMessageItem({ message }: { message: FailedMessage }): ReactNode {
  const { id, kind, channel, recipient, failure, code, payment, billId, canResend, at } = message;
  const [{ attention }, toast] = [useTRPC(), useToast()];
  const resend = useMutation(attention.resendMessage.mutationOptions());
  const resendAll = useMutation(attention.resendUndelivered.mutationOptions());
  const dismiss = useMutation(attention.dismissMessage.mutationOptions());
  const queued = (count: number): void => toast(`${pluralize(count, "message")} queued`);
  const title = (
    <span className="wrap-anywhere">
      {NAMES[kind] ?? (channel === "TEXT" ? "Text" : "E-mail")} to {recipient}
    </span>
  );
  const remedies = (
    <>
      {canResend && <RemedyButton run={() => resend.mutateAsync({ id }).then(() => queued(1))}>Resend</RemedyButton>}
      {canResend && (failure === "REFUSED" || failure === "UNAVAILABLE") && (
        <RemedyButton run={() => resendAll.mutateAsync().then(queued)}>Resend all undelivered</RemedyButton>
      )}
      <RemedyButton run={() => dismiss.mutateAsync({ id })}>Dismiss</RemedyButton>
    </>
  );
  return (
    <Item title={title} remedies={remedies}>
      <p>
        {failure
          ? `${SEND_FAILURES[failure]} (${code}).`
          : "The message service never answered, so it may have arrived."}
      </p>
      {payment && (
        <>
          <RecordLink to="payments" id={payment.id}>
            {formatMoney(payment.amount)} from {personName(payment.customer, payment.methods[0]?.holderName)}
          </RecordLink>
          {" · "}
        </>
      )}
      {billId && (
        <>
          <RecordLink to="bills" id={billId}>
            Open the bill
          </RecordLink>
          {" · "}
        </>
      )}
      <Time value={at} />
    </Item>
  );
}
