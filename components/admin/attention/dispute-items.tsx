"use client";

import { useMutation } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { humanize } from "@/server/backoffice/lists/labels";
import { useCanMoveMoney } from "../../staff/session";
import { Time } from "../../staff/time";
import { useToast } from "../../staff/toast";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { buttonClass } from "../../ui/button";
import { formatMoney } from "../../ui/money";
import { type DisputeRow, timeLeft } from "../disputes/dispute";
import type { PaymentAction } from "../payments/payment";
import { methodName, personName, RecordLink } from "../records/labels";
import { Item } from "../remedies/item";
import { RemedyButton } from "../remedies/remedy-button";

export function OpenDisputeItem({ dispute }: { dispute: DisputeRow }): ReactNode {
  const { id, amount, isInquiry, customer, reason, dueBy } = dispute;
  const title = (
    <RecordLink to="disputes" id={id}>
      {formatMoney(amount)} {isInquiry ? "inquiry" : "dispute"} from {personName(customer)}
    </RecordLink>
  );
  const answer = (
    <Link href={`/admin/disputes/${id}`} prefetch={false} className={buttonClass({ variant: "secondary", size: "sm" })}>
      Answer
    </Link>
  );
  return (
    <Item title={title} remedies={answer}>
      {humanize(reason)}
      {dueBy && (
        <>
          {" · Due "}
          <Time value={dueBy} /> ({timeLeft(dueBy)})
        </>
      )}
    </Item>
  );
}

export function FraudWarningItem({
  warning,
  open,
}: {
  warning: Outputs["attention"]["list"]["fraudWarnings"][number];
  open: (paymentId: string, action: PaymentAction) => Promise<void>;
}): ReactNode {
  const { id, kind, reason, paymentId, allocationId, amount, isHeld, customer, method, createdAt } = warning;
  const toast = useToast();
  const dismiss = useMutation(useTRPC().attention.dismissWarning.mutationOptions());
  const title = (
    <RecordLink to="payments" id={paymentId}>
      {formatMoney(amount)} from {personName(customer)}
    </RecordLink>
  );
  const giveBack = (): Promise<void> =>
    open(paymentId, isHeld ? { kind: "cancel", isFraud: true } : { kind: "refund", allocationId, isFraud: true });
  const remedies = (
    <>
      {useCanMoveMoney() && <RemedyButton run={giveBack}>{isHeld ? "Cancel payment" : "Refund"}</RemedyButton>}
      <RemedyButton run={() => dismiss.mutateAsync({ id }).then(() => toast("Warning dismissed"))}>
        Dismiss
      </RemedyButton>
    </>
  );
  return (
    <Item title={title} remedies={remedies}>
      {kind === "REVIEW" ? "The processor placed it in review" : `The bank reports: ${humanize(reason).toLowerCase()}`}{" "}
      · {methodName(method)} · <Time value={createdAt} />
    </Item>
  );
}
