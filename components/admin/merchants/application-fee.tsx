import type { ReactNode } from "react";
import { type FieldErrors, InvalidFieldError } from "../../staff/errors";
import { readAmountOrZero } from "../../staff/read-amount";
import { textOf } from "../../staff/use-submit";
import { AmountField } from "../../ui/amount-field";
import { TextField } from "../../ui/field";
import { amountText, formatMoney } from "../../ui/money";
import { Fact } from "../shell/facts";
import { Muted } from "../shell/form-parts";
import type { MerchantChanges, MerchantProps } from "./settings-card";

const PERCENTAGE = /^(\d{0,3}(?:\.\d{0,2})?)\s*%?$/;

function readBasisPoints(typed: string): number {
  const percent = Number(PERCENTAGE.exec(typed.trim())?.[1]);
  if (percent <= 100) return Math.round(percent * 100);
  throw new InvalidFieldError("applicationFeeBasisPoints", "Enter 0 to 100, with at most two decimals, like 2.9.");
}

export const readApplicationFee = (data: FormData): MerchantChanges => ({
  applicationFeeBasisPoints: readBasisPoints(textOf(data, "applicationFeeBasisPoints")),
  applicationFeeCents: readAmountOrZero("applicationFeeCents", textOf(data, "applicationFeeCents")),
});

export function ApplicationFeeFields({ merchant, fields }: MerchantProps & { fields: FieldErrors }): ReactNode {
  return (
    <fieldset>
      <legend className="font-medium">Application fee</legend>
      <p className="mb-2 text-muted">
        What the operator keeps of each new payment to the connected account. Refunds give it back in proportion.
      </p>
      <div className="grid grid-cols-2 items-start gap-3">
        <TextField
          label="Percent"
          name="applicationFeeBasisPoints"
          inputMode="decimal"
          autoComplete="off"
          defaultValue={merchant.applicationFeeBasisPoints / 100}
          error={fields.applicationFeeBasisPoints}
        />
        <AmountField
          label="Plus, per payment"
          name="applicationFeeCents"
          defaultValue={amountText(merchant.applicationFeeCents)}
          error={fields.applicationFeeCents}
        />
      </div>
    </fieldset>
  );
}

export function ApplicationFeeFact({ merchant }: MerchantProps): ReactNode {
  const { applicationFeeBasisPoints: basisPoints, applicationFeeCents: cents, connectedAccountId } = merchant;
  const rate = [basisPoints > 0 && `${basisPoints / 100}%`, cents > 0 && formatMoney(cents)]
    .filter(Boolean)
    .join(" + ");
  if (!rate && !connectedAccountId) return null;
  return (
    <Fact label="Application fee">
      {rate ? `${rate} per payment` : <Muted>None</Muted>}
      {!connectedAccountId && <Muted> (not taken without a connected account)</Muted>}
    </Fact>
  );
}
