"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { refundIsCredit } from "../../staff/bill-state";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { useToast } from "../../staff/toast";
import { useTRPC } from "../../staff/trpc";
import { textOf } from "../../staff/use-submit";
import { TextField } from "../../ui/field";
import { formatMoney } from "../../ui/money";
import { methodName } from "../records/labels";
import { reasonOf, ReasonSelect } from "../../staff/reason-select";
import { groundsOf, RefundGrounds } from "../../staff/refund-grounds";
import { useRefreshOnError, useTransactionId } from "../../staff/mutation-hooks";
import { AllocationAmountFields, useAllocationAmounts } from "./allocation-amounts";
import { LineRefundDialog } from "./line-refund-dialog";
import { useRefundToast } from "./refund-toast";
import { currentAllocations, type Payment, type PaymentAction } from "./payment";

const CANCEL_REASONS = ["REQUESTED_BY_CUSTOMER", "DUPLICATE", "FRAUDULENT", "ABANDONED"] as const;
const STILL_WAITING = "The processor has not answered yet. Tandem keeps asking, so there is no need to try again.";

interface Props {
  payment: Payment;
  action: PaymentAction;
  onClose: () => void;
}

function RefundDialog({ payment, action: { allocationId, isFraud }, onClose }: Props): ReactNode {
  const announce = useRefundToast();
  const merchantTransactionId = useTransactionId();
  const amounts = useAllocationAmounts(
    payment.allocations,
    ({ refundable }) => refundable,
    ({ id }) => id === (allocationId ?? id),
  );
  const refund = useMutation(useTRPC().payments.refund.mutationOptions(useRefreshOnError()));
  async function send(data: FormData): Promise<void> {
    const order = {
      id: payment.id,
      merchantTransactionId,
      ...groundsOf(data),
      cards: amounts.read(),
    };
    announce(await refund.mutateAsync(order));
  }
  return (
    <ConfirmDialog
      title="Refund this payment?"
      confirmLabel={`Refund${amounts.totalText}`}
      onConfirm={send}
      onClose={onClose}
    >
      {(errors) => (
        <>
          <AllocationAmountFields amounts={amounts} errors={errors} limit="can be refunded" leftOut="Not refunded" />
          <RefundGrounds errors={errors} defaultReason={isFraud ? "FRAUDULENT" : undefined} />
          {payment.billReference && <p>{refundIsCredit(payment.billReference)}</p>}
          <p className="text-muted">A refund can’t be undone. It takes 5 to 10 days to show on a statement.</p>
        </>
      )}
    </ConfirmDialog>
  );
}

/** Releasing one card of two is capturing the other. */
function CaptureDialog({ payment, action: { kind, allocationId }, onClose }: Props): ReactNode {
  const toast = useToast();
  const amounts = useAllocationAmounts(
    currentAllocations(payment),
    ({ authorizedAmount }) => authorizedAmount,
    ({ id }) => id !== allocationId,
  );
  const capture = useMutation(useTRPC().payments.capture.mutationOptions(useRefreshOnError()));
  async function send(): Promise<void> {
    const { status, capturedAmount } = await capture.mutateAsync({ id: payment.id, cards: amounts.read() });
    if (status === "FAILED") toast("The capture failed, so no money was kept. The timeline says why.", "danger");
    else if (status === "PENDING") toast(STILL_WAITING, "info");
    else toast(`${formatMoney(capturedAmount)} captured`);
  }
  const title = kind === "release" ? "Release one card, and capture the other?" : "Capture this payment?";
  return (
    <ConfirmDialog title={title} confirmLabel={`Capture${amounts.totalText}`} onConfirm={send} onClose={onClose}>
      {(errors) => (
        <>
          <AllocationAmountFields amounts={amounts} errors={errors} limit="held" leftOut="Will be released" />
          <p className="text-muted">A payment is captured once. Whatever is not captured now is released.</p>
        </>
      )}
    </ConfirmDialog>
  );
}

function CancelDialog({ payment, action, onClose }: Props): ReactNode {
  const toast = useToast();
  const cancel = useMutation(useTRPC().payments.cancel.mutationOptions(useRefreshOnError()));
  async function send(data: FormData): Promise<void> {
    const { status } = await cancel.mutateAsync({
      id: payment.id,
      reason: reasonOf(data, CANCEL_REASONS),
      note: textOf(data, "note"),
    });
    if (status === "PENDING") toast(STILL_WAITING, "info");
    else if (status === "CANCELLED") toast("Payment cancelled");
    else toast("One card was released, but the other had already been captured.", "danger");
  }
  const cards = currentAllocations(payment)
    .map(({ method }) => methodName(method))
    .join(" and ");
  return (
    <ConfirmDialog
      title="Cancel this payment?"
      confirmLabel="Cancel payment"
      cancelLabel="Keep it"
      danger
      onConfirm={send}
      onClose={onClose}
    >
      {(errors) => (
        <>
          <p>
            {payment.authorizeCard
              ? `The ${formatMoney(payment.authorizedAmount)} held on ${cards} is released, and can’t be captured afterwards.`
              : `The debit of ${formatMoney(payment.amount)} from ${cards} is stopped, if it has not yet gone to the bank.`}
          </p>
          <ReasonSelect reasons={CANCEL_REASONS} defaultValue={action.isFraud ? "FRAUDULENT" : undefined} />
          <TextField label="Note (optional)" name="note" error={errors.note} autoComplete="off" />
        </>
      )}
    </ConfirmDialog>
  );
}

const DIALOGS = {
  refund: RefundDialog,
  refundLines: LineRefundDialog,
  capture: CaptureDialog,
  release: CaptureDialog,
  cancel: CancelDialog,
};

export function PaymentDialog(props: Props): ReactNode {
  const Chosen = DIALOGS[props.action.kind];
  return <Chosen {...props} />;
}
