"use client";

import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { useRefreshOnError } from "../../staff/mutation-hooks";
import { useFormatTime } from "../../staff/time";
import { useToast } from "../../staff/toast";
import { useTRPC } from "../../staff/trpc";
import { AmountField } from "../../ui/amount-field";
import { amountText, formatMoney } from "../../ui/money";
import type { Bill } from "./bill";
import { FIELD_GRID, PatientFields, readCents, readTerms, TermFields } from "./bill-fields";

interface Props {
  bill: Bill;
  onClose: () => void;
}

/** What a typed total would leave. Null if it is not yet an amount. */
function effectOf(bill: Bill, typed: string): string | null {
  let total: number;
  try {
    total = readCents("amount", typed);
  } catch {
    return null;
  }
  if (total < bill.paidAmount)
    return `That is ${formatMoney(bill.paidAmount - total)} less than was paid, which you will be asked to refund.`;
  const owed = total - bill.countedAmount;
  const lines = bill.lineItems && !bill.asOf && total !== bill.amount ? " Its lines stay as they are." : "";
  if (owed <= 0) return `Nothing will be owed.${lines}`;
  return `The balance will be ${formatMoney(Math.max(owed - bill.pendingAmount, 0))}.${lines}`;
}

export function AdjustDialog({ bill, onClose }: Props): ReactNode {
  const [toast, formatTime] = [useToast(), useFormatTime()];
  // The page behind goes on refreshing, and the form is of the bill as it was when it opened.
  const [opened] = useState(bill);
  const [typed, setTyped] = useState(amountText(bill.amount));
  const adjust = useMutation(useTRPC().bills.adjust.mutationOptions(useRefreshOnError()));
  async function send(data: FormData): Promise<void> {
    const { id, revision } = opened;
    await adjust.mutateAsync({ id, revision, amount: readCents("amount", typed), ...readTerms(data) });
    toast("Bill adjusted");
  }
  return (
    <ConfirmDialog wide title="Adjust this bill" confirmLabel="Save changes" onConfirm={send} onClose={onClose}>
      {(errors) => (
        <>
          <div className={FIELD_GRID}>
            <AmountField
              label={opened.asOf ? `Balance on ${formatTime(opened.asOf, "date")}` : "Total"}
              hint={<span aria-live="polite">{effectOf(bill, typed) ?? "Enter an amount, such as 125.00."}</span>}
              value={typed}
              onChange={(event) => setTyped(event.target.value)}
              error={errors.amount}
              className="sm:col-span-2"
            />
            <TermFields bill={opened} errors={errors} hasLines={opened.lineItems !== null} />
          </div>
          <PatientFields bill={opened} errors={errors} />
        </>
      )}
    </ConfirmDialog>
  );
}

export function VoidDialog({ bill, onClose }: Props): ReactNode {
  const toast = useToast();
  const voiding = useMutation(useTRPC().bills.void.mutationOptions(useRefreshOnError()));
  async function send(): Promise<void> {
    await voiding.mutateAsync({ id: bill.id });
    toast("Bill voided");
  }
  return (
    <ConfirmDialog
      danger
      title="Void this bill?"
      confirmLabel="Void bill"
      cancelLabel="Keep it"
      onConfirm={send}
      onClose={onClose}
    >
      <p>
        Its link and code stop working at once, and nothing more is sent. This can’t be undone, and the reference{" "}
        <bdi className="font-medium wrap-anywhere">{bill.reference}</bdi> can’t be used again.
      </p>
      {bill.paidAmount > 0 && (
        <p>
          The {formatMoney(bill.paidAmount)} that was paid is not refunded. Refund it from its payment if it should be.
        </p>
      )}
      {bill.pendingAmount > 0 && (
        <p>{formatMoney(bill.pendingAmount)} is on its way. If it arrives, you will be asked to refund it.</p>
      )}
      <p className="text-muted">To change what is owed and keep the link, adjust the bill instead.</p>
    </ConfirmDialog>
  );
}
