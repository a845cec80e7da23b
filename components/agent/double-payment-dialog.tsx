"use client";

import { type ReactNode, useEffect, useRef, useState } from "react";
import type { Inputs } from "../staff/trpc";
import { Button } from "../ui/button";
import { Checkbox } from "../ui/checkbox";
import { Dialog, DialogActions } from "../ui/dialog";
import { formatMoney } from "../ui/money";
import { CheckoutSummary } from "./open-checkouts";
import { PaymentSummary } from "./payment-rows";
import type { Doubts } from "./types";

export type Confirmation = NonNullable<Inputs["console"]["openPayment"]["confirmed"]>;

interface Props {
  doubts: Doubts;
  amount: number;
  /** Null if the agent goes back. */
  onAnswer: (confirmation: Confirmation | null) => void;
}

const BOX = "divide-y divide-line rounded-card border border-line *:px-3 *:py-2.5";

/** Enter ends what is open, which is safe. It never takes a paid amount again: that needs a choice. */
export function DoublePaymentDialog({ doubts: { open, paid }, amount, onAnswer }: Props): ReactNode {
  const [keepsOpen, setKeepsOpen] = useState(false);
  const safeChoice = useRef<HTMLButtonElement>(null);
  useEffect(() => safeChoice.current?.focus(), []);
  const isPaid = paid.length > 0;
  const it = open.length > 1 ? "them" : "it";
  const keys = open.map(({ key }) => key);
  const confirm = (): void => onAnswer({ [keepsOpen ? "keep" : "end"]: keys, paid: paid.map(({ id }) => id) });
  const goOn = isPaid || keepsOpen ? `Take another ${formatMoney(amount)}` : `End ${it} and continue`;
  return (
    <Dialog
      title={isPaid ? "This caller may have paid already" : "This caller has a payment open"}
      onClose={() => onAnswer(null)}
    >
      <div className="space-y-3 text-sm">
        {isPaid && (
          <>
            <p>Check with them that this is not the same bill.</p>
            <ul className={BOX}>
              {paid.map((payment) => (
                <li key={payment.id}>
                  <PaymentSummary payment={payment} />
                </li>
              ))}
            </ul>
          </>
        )}
        {open.length > 0 && (
          <>
            <p>
              {open.length > 1 ? "These" : "This"} can still be paid.{" "}
              {keepsOpen ? "The caller could pay both." : `Going on ends ${it}, so that the caller can’t pay twice.`}
            </p>
            <ul className={BOX}>
              {open.map((checkout) => (
                <li key={checkout.key}>
                  <CheckoutSummary checkout={checkout} />
                </li>
              ))}
            </ul>
            <Checkbox
              label={`Leave ${it} open: this is another bill`}
              checked={keepsOpen}
              onChange={(event) => setKeepsOpen(event.target.checked)}
            />
          </>
        )}
      </div>
      <DialogActions>
        <Button ref={isPaid ? safeChoice : undefined} variant="secondary" onClick={() => onAnswer(null)}>
          Go back
        </Button>
        <Button ref={isPaid ? undefined : safeChoice} onClick={confirm}>
          {goOn}
        </Button>
      </DialogActions>
    </Dialog>
  );
}
