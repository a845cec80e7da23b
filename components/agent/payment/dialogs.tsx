"use client";

import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { parseAmount } from "@/server/platform/typed-amount";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { givenBackNotice } from "../../staff/given-back";
import { useRefreshOnError } from "../../staff/mutation-hooks";
import { readAmount } from "../../staff/read-amount";
import { groundsOf, RefundGrounds } from "../../staff/refund-grounds";
import { useToast } from "../../staff/toast";
import { useTRPC } from "../../staff/trpc";
import { textOf } from "../../staff/use-submit";
import { AmountField } from "../../ui/amount-field";
import { TextField } from "../../ui/field";
import { amountText, formatMoney } from "../../ui/money";
import { Select } from "../../ui/select";
import { methodName } from "../payment-rows";
import type { Payment } from "../types";
import { whomToAsk } from "../whom-to-ask";

interface Props {
  payment: Payment;
  onClose: () => void;
}

function VoidDialog({ payment, onClose }: Props): ReactNode {
  const toast = useToast();
  const voiding = useMutation(useTRPC().console.voidPayment.mutationOptions(useRefreshOnError()));
  const send = async (data: FormData): Promise<void> =>
    toast(...givenBackNotice(await voiding.mutateAsync({ id: payment.id, ...groundsOf(data) })));
  const [money, cards] = [formatMoney(payment.returnable), payment.cards.map(methodName).join(" and ")];
  const effects: Partial<Record<Payment["status"], string>> = {
    COMPLETED: `All ${money} is refunded to ${cards}. It takes 5 to 10 days to show on a statement.`,
    AUTHORIZED: `The ${money} held on ${cards} is released.`,
  };
  return (
    <ConfirmDialog
      danger
      title="Void this payment?"
      confirmLabel={`Void ${money}`}
      cancelLabel="Keep it"
      onConfirm={send}
      onClose={onClose}
    >
      {(errors) => (
        <>
          <p>
            {effects[payment.status] ??
              `The debit of ${money} from ${cards} is stopped, if it has not yet gone to the bank.`}{" "}
            {payment.billId
              ? `It no longer counts toward bill ${payment.reference}, so you can take the right amount.`
              : "You can then take the right amount under the same reference."}
          </p>
          <RefundGrounds errors={errors} defaultReason="WRONG_AMOUNT" />
        </>
      )}
    </ConfirmDialog>
  );
}

function AskDialog({ payment: { id, returnable, managers }, onClose }: Props): ReactNode {
  const toast = useToast();
  const [typed, setTyped] = useState(amountText(returnable));
  const ask = useMutation(useTRPC().console.askManager.mutationOptions(useRefreshOnError()));
  async function send(data: FormData): Promise<void> {
    await ask.mutateAsync({ id, amount: readAmount("amount", typed, returnable), ...groundsOf(data) });
    toast("Request sent. The answer will show here and on your start page");
  }
  const parsed = parseAmount(typed);
  const kept = parsed.ok ? returnable - parsed.cents : 0;
  return (
    <ConfirmDialog title="Ask a manager" confirmLabel="Send request" onConfirm={send} onClose={onClose}>
      {(errors) => (
        <>
          <p>This goes to Needs attention, where {whomToAsk(managers)} can grant or decline it.</p>
          <AmountField
            label="Amount to give back"
            hint={
              kept > 0 ? `The caller will have paid ${formatMoney(kept)}.` : `${formatMoney(returnable)} is all of it.`
            }
            value={typed}
            onChange={(event) => setTyped(event.target.value)}
            onFocus={(event) => event.target.select()}
            error={errors.amount}
          />
          <RefundGrounds errors={errors} defaultReason="WRONG_AMOUNT" noteLabel="Note for the manager" />
        </>
      )}
    </ConfirmDialog>
  );
}

function ReceiptDialog({ payment: { id, receipt }, onClose }: Props): ReactNode {
  const toast = useToast();
  const sending = useMutation(useTRPC().console.sendReceipt.mutationOptions());
  async function send(data: FormData): Promise<void> {
    const email = textOf(data, "email");
    await sending.mutateAsync({ id, email, language: textOf(data, "language") === "es" ? "es" : "en" });
    toast(`The receipt is on its way to ${email.trim()}`);
  }
  return (
    <ConfirmDialog title="Send the receipt" confirmLabel="Send" onConfirm={send} onClose={onClose}>
      {(errors) => (
        <>
          <TextField
            name="email"
            label="Email address"
            inputMode="email"
            autoComplete="off"
            hint="Read it back to the caller: the receipt can say what care was paid for."
            defaultValue={receipt?.email ?? ""}
            error={errors.email}
          />
          <Select name="language" label="Language">
            <option value="en">English</option>
            <option value="es" lang="es">
              Español
            </option>
          </Select>
        </>
      )}
    </ConfirmDialog>
  );
}

export const DIALOGS = { void: VoidDialog, ask: AskDialog, receipt: ReceiptDialog };
export type Action = keyof typeof DIALOGS;
