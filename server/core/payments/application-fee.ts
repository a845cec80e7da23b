import { sumOf } from "@/server/platform/money";
import type { Merchant } from "../merchants/merchants";
import { type Allocation, currentAllocations, type FeeRate, type Payment } from "./model";

/** What the operator keeps of a payment that goes to a connected account. */

/** Null if the merchant pays none. Money in the operator's own account is the operator's to divide. */
export function feeRateOf(merchant: Merchant): FeeRate | null {
  const { connectedAccountId, applicationFeeBasisPoints: basisPoints, applicationFeeCents: cents } = merchant;
  return connectedAccountId !== null && basisPoints + cents > 0 ? { basisPoints, cents } : null;
}

/**
 * The fee on each of the amounts that one payment takes. It is worked out once, on their sum, so that a split costs what
 * one card would. Each card bears its share, and so a refund to either gives back the same part of the fee.
 */
export function divideFee({ basisPoints, cents }: FeeRate, amounts: number[]): number[] {
  let amountLeft = sumOf(amounts, (amount) => amount);
  let feeLeft = Math.min(amountLeft, Math.round((amountLeft * basisPoints) / 10_000) + cents);
  return amounts.map((amount) => {
    const share = amount === 0 ? 0 : Math.round(feeLeft * (amount / amountLeft));
    feeLeft -= share;
    amountLeft -= amount;
    return share;
  });
}

function amountTaken({ state, amount, amountToCapture, authorizedAmount, capturedAmount }: Allocation): number {
  if (state === "AUTH_INITIALIZED") return amount;
  return capturedAmount || (amountToCapture ?? authorizedAmount);
}

/**
 * The fee to send with the call that takes an allocation's money. A hold carries none until it is captured: only then
 * is it known how much each card pays.
 */
export function applicationFeeOf(payment: Payment, allocation: Allocation): number {
  if (!payment.applicationFeeRate) return 0;
  const current = currentAllocations(payment);
  const shares = divideFee(payment.applicationFeeRate, current.map(amountTaken));
  return shares[current.findIndex(({ id }) => id === allocation.id)] ?? 0;
}
