import { z } from "zod";
import { lockCustomers, lockIdentifiers } from "@/server/core/customers/identify";
import type { Context } from "@/server/platform/context";
import { text, uuid } from "@/server/platform/fields";
import { notFound } from "@/server/platform/problems";
import { type Actor, recordAudit } from "@/server/staff/audit";
import { clearSettledConflicts } from "./clear-settled";

export const unlinkInput = z.object({ customerId: uuid, scopeId: uuid, kind: text(1, 60), value: text(1, 100) });

/** The customer keeps their wallet and history, and stays known to the group, whose merchants may have charged them. */
export function unlinkIdentifier(ctx: Context, actor: Actor, identifier: z.output<typeof unlinkInput>): Promise<void> {
  const { customerId, kind } = identifier;
  return ctx.db.$transaction(async (tx) => {
    await lockIdentifiers(tx, [identifier]);
    await lockCustomers(tx, [{ id: customerId }]);
    const before = await tx.customerIdentifier.findMany({ where: { customerId } });
    const { count } = await tx.customerIdentifier.deleteMany({ where: identifier });
    if (count === 0) throw notFound("identifier");
    const conflictIds = await clearSettledConflicts(tx, before);
    const entry = { merchantId: null, recordType: "customer", recordId: customerId, detail: { kind, conflictIds } };
    await recordAudit(ctx, actor, { ...entry, action: "customer.identifier_unlinked" }, tx);
  });
}
