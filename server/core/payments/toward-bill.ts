import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import type { Merchant } from "../merchants/merchants";
import type { Payment } from "./model";

/** How the engine meets a patient's bill. Triggers count each outcome against it (see the migration `bill_balances`). */

declare module "@/server/platform/context" {
  interface Context {
    /**
     * The last step of a transaction that adds a charge to a bill's payment. It locks the bill, and throws if that has no
     * room for the charge. The bills' code lies above the payments'.
     */
    admitToBill(
      ctx: Context,
      tx: Transaction,
      merchant: Merchant,
      before: Payment | null,
      payment: Payment,
    ): Promise<void>;
  }
}

/** See `newTransactionId` in server/core/bills/ids.ts. */
const NAMES_BILL = /^\W*bill_([0-9a-f]{32})_/;

/** Gives a working copy the bill that its merchantTransactionId names. Any other payment costs no statement. */
export async function linkToBill(ctx: Context, payment: Payment): Promise<void> {
  if (!payment.billId && NAMES_BILL.test(payment.merchantTransactionId)) {
    const [bill] = await ctx.db.$queryRaw<{ id: string; reference: string }[]>`
      SELECT id::text, reference FROM patient_bills
      WHERE id = bill_named_in(${payment.merchantTransactionId}) AND "merchantId" = ${payment.merchantId}::uuid`;
    payment.billId = bill?.id ?? null;
    payment.billReference = bill?.reference ?? null;
  }
  // Its receipt shows the bill's lines.
  if (payment.billId) payment.sealedLineItems = null;
}

/** A recovery stores charges that have been made, so a bill must not refuse them. */
export async function reserveOnBill(
  ctx: Context,
  tx: Transaction,
  merchant: Merchant,
  before: Payment | null,
  payment: Payment,
): Promise<void> {
  if (ctx.isRecovering) await tx.$executeRaw`SET LOCAL tandem.recovering = on`;
  else await ctx.admitToBill(ctx, tx, merchant, before, payment);
}
