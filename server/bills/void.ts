import type { PatientBill } from "@/prisma/generated/client";
import { closeSession } from "@/server/checkout/sessions/close";
import { loadSession } from "@/server/checkout/sessions/load";
import { getBill, lockBill } from "@/server/core/bills/queries";
import { requireChecked } from "@/server/core/install/restore-check";
import type { Context } from "@/server/platform/context";
import { orNotFound } from "@/server/platform/problems";
import type { BillHook } from "./save";

/**
 * Ends the bill's link and its open checkouts, and refunds nothing. Money that is too far along to stop is recorded, and
 * raised as money to refund. A repeat changes nothing.
 */
export async function voidBill(ctx: Context, merchantId: string, id: string, hook?: BillHook): Promise<PatientBill> {
  await requireChecked(ctx);
  await ctx.db.$transaction(async (tx) => {
    const before = orNotFound(await lockBill(tx, merchantId, id), "bill");
    if (before.voidedAt) return;
    const now = ctx.clock.now();
    const bill = await tx.patientBill.update({ where: { id }, data: { voidedAt: now, updatedAt: now } });
    await hook?.(tx, bill, before);
  });
  const open = await ctx.db.checkoutSession.findMany({
    where: { billId: id, status: "CREATED", parentId: null },
    select: { id: true },
  });
  for (const session of open) await closeSession(ctx, await loadSession(ctx, session.id), "CANCELED", 0);
  return getBill(ctx, merchantId, id);
}
