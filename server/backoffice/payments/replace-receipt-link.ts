import { receiptUrlOf } from "@/server/core/payments/receipt-link";
import { loadPayment, lockPayment } from "@/server/core/payments/repository";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { type Actor, recordAudit } from "@/server/staff/audit";
import type { Scope } from "@/server/staff/scope";
import { allowedPayment } from "./detail";

export async function replaceReceiptLink(ctx: Context, actor: Actor, scope: Scope, id: string): Promise<void> {
  const { merchantId } = await allowedPayment(ctx, scope, id);
  await ctx.db.$transaction(async (tx) => {
    await lockPayment(tx, id);
    const payment = await loadPayment(tx, id);
    if (!receiptUrlOf(ctx, payment)) throw new Problem("wrong-state", "This payment has no receipt link");
    // A new version keeps a request that read the payment earlier from writing the old serial back.
    await tx.$executeRaw`
      UPDATE payments SET "receiptSerial" = coalesce("receiptSerial", 0) + 1, version = version + 1 WHERE id = ${id}::uuid`;
    await recordAudit(
      ctx,
      actor,
      { action: "payment.receipt-link-replaced", merchantId, recordType: "payment", recordId: id },
      tx,
    );
  });
}
