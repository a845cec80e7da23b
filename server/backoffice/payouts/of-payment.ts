import type { Context } from "@/server/platform/context";
import { sumOf } from "@/server/platform/money";
import { select, sql } from "@/server/platform/sql";
import type { Scope } from "@/server/staff/scope";
import { allowedPayment } from "../payments/detail";
import { listPaid, type PaidRow } from "./transactions";

const MAX_ROWS = 100;

export interface PaymentFunds {
  /** The merchant's own, oldest first. */
  rows: Pick<
    PaidRow,
    "id" | "kind" | "type" | "processorType" | "amount" | "feeAmount" | "netAmount" | "paidWith" | "payout"
  >[];
  /** There are more than are listed. */
  isCut: boolean;
  /** Some money has moved that the processor has yet to report. */
  isIncomplete: boolean;
  /** What the processor billed the operator for a connected account's payment. Null for all but admins. */
  operatorFee: number | null;
}

async function operatorFeeOf(ctx: Context, paymentId: string): Promise<number | null> {
  const [row] = await select<{ fee: number | null }>(
    ctx,
    sql`SELECT sum("feeAmount")::float8 AS fee FROM balance_transactions
      WHERE "paymentId" = ${paymentId} AND "merchantId" IS NULL AND NOT "isForeign"`,
  );
  return row?.fee ?? null;
}

/** What a payment cost, and which payouts carried it and its refunds. */
export async function describePaymentFunds(ctx: Context, scope: Scope, paymentId: string): Promise<PaymentFunds> {
  const { merchantId, allocations, connectedAccountId } = await allowedPayment(ctx, scope, paymentId);
  const { rows, next } = await listPaid(ctx, merchantId, { paymentId, limit: MAX_ROWS, sort: "createdAt" });
  const reported = (kind: PaidRow["kind"]): number => sumOf(rows, (row) => (row.kind === kind ? row.amount : 0));
  const isReported =
    reported("CHARGE") >= sumOf(allocations, ({ capturedAmount }) => capturedAmount) &&
    -reported("REFUND") >= sumOf(allocations, ({ refundedAmount }) => refundedAmount);
  // The processor's times are whole seconds, so a quick refund can tie with its payment.
  const inOrder = rows.toSorted((a, b) => a.createdAt.getTime() - b.createdAt.getTime() || b.amount - a.amount);
  return {
    rows: inOrder.map(({ id, kind, type, processorType, amount, feeAmount, netAmount, paidWith, payout }) => ({
      id,
      kind,
      type,
      processorType,
      amount,
      feeAmount,
      netAmount,
      paidWith,
      payout,
    })),
    isCut: next !== null,
    isIncomplete: !isReported && next === null,
    operatorFee: connectedAccountId && !scope.allowed.merchantId ? await operatorFeeOf(ctx, paymentId) : null,
  };
}
