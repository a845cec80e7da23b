import type { Context } from "@/server/platform/context";
import { notFound, orNotFound } from "@/server/platform/problems";
import { type Actor, type AuditedAction, recordAudit } from "@/server/staff/audit";

/** Forgets a conflict, waiting or accepted. A request that sends its pair again is refused, and raises it anew. */
export function dismissConflict(ctx: Context, actor: Actor, id: string): Promise<void> {
  return ctx.db.$transaction(async (tx) => {
    const { customerId } = orNotFound(await tx.identifierConflict.findUnique({ where: { id } }), "conflict");
    const { count } = await tx.identifierConflict.deleteMany({ where: { id, customerId } });
    if (count === 0) throw notFound("conflict");
    const entry: Omit<AuditedAction, "merchantId"> = customerId
      ? {
          action: "customer.acceptance_withdrawn",
          recordType: "customer",
          recordId: customerId,
          detail: { conflictId: id },
        }
      : { action: "conflict.dismissed", recordType: "conflict", recordId: id };
    await recordAudit(ctx, actor, { ...entry, merchantId: null }, tx);
  });
}
