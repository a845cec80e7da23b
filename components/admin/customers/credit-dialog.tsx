"use client";

import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { parseAmount } from "@/server/platform/typed-amount";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { readAmount } from "../../staff/read-amount";
import { useToast } from "../../staff/toast";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { textOf } from "../../staff/use-submit";
import { AmountField } from "../../ui/amount-field";
import { Button } from "../../ui/button";
import { Dialog, DialogActions } from "../../ui/dialog";
import { formatMoney } from "../../ui/money";
import { Select } from "../../ui/select";
import { methodName } from "../records/labels";
import { groundsOf, RefundGrounds } from "../../staff/refund-grounds";
import { useRefreshOnError, useTransactionId } from "../../staff/mutation-hooks";

export type Customer = Outputs["customers"]["get"];

export function CreditDialog({ customer, onClose }: { customer: Customer; onClose: () => void }): ReactNode {
  const { limit, cardIds, merchantName, whyNot } = customer.credit;
  const toast = useToast();
  const merchantTransactionId = useTransactionId();
  const [typed, setTyped] = useState("");
  const credit = useMutation(useTRPC().customers.credit.mutationOptions(useRefreshOnError()));
  async function send(data: FormData): Promise<void> {
    const order = {
      amount: readAmount("amount", typed, limit),
      paymentMethodId: textOf(data, "card"),
      ...groundsOf(data),
    };
    const { status, amount } = await credit.mutateAsync({ ...order, id: customer.id, merchantTransactionId });
    toast(
      status === "PENDING" ? `The credit of ${formatMoney(amount)} is under way` : `${formatMoney(amount)} credited`,
    );
  }
  if (whyNot) {
    return (
      <Dialog title="A credit can’t be issued" onClose={onClose}>
        <p>{whyNot}.</p>
        <DialogActions>
          <Button onClick={onClose}>OK</Button>
        </DialogActions>
      </Dialog>
    );
  }
  const parsed = parseAmount(typed);
  return (
    <ConfirmDialog
      title="Issue a credit?"
      confirmLabel={parsed.ok ? `Credit ${formatMoney(parsed.cents)}` : "Credit"}
      onConfirm={send}
      onClose={onClose}
    >
      {(errors) => (
        <>
          <p>{merchantName} pays this to a saved card, with no payment behind it. It can’t be undone.</p>
          <AmountField
            label="Amount"
            hint={`${formatMoney(limit)} at most.`}
            value={typed}
            onChange={(event) => setTyped(event.target.value)}
            error={errors.amount}
          />
          <Select label="Card" name="card">
            {customer.wallet
              .filter(({ id }) => cardIds.includes(id))
              .map((card) => (
                <option key={card.id} value={card.id}>
                  {methodName(card)}
                  {card.nickname && ` (${card.nickname})`}
                </option>
              ))}
          </Select>
          <RefundGrounds errors={errors} />
        </>
      )}
    </ConfirmDialog>
  );
}
