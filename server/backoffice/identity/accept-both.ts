import { z } from "zod";
import { candidatesFor, lockCustomers, lockIdentifiers } from "@/server/core/customers/identify";
import { holds, identifiersIn } from "@/server/core/customers/match";
import type { Context } from "@/server/platform/context";
import { uuid } from "@/server/platform/fields";
import { orNotFound, Problem } from "@/server/platform/problems";
import { type Actor, recordAudit } from "@/server/staff/audit";
import { clearSettledConflicts } from "./clear-settled";

export const acceptBothInput = z.object({ id: uuid, customerId: uuid });

/**
 * Makes the conflict's pair reach this customer. An identifier that nobody has becomes theirs. One that another
 * customer has stays that customer's, so that each identifier, sent alone, still reaches the wallet that it did.
 */
export function acceptBoth(
  ctx: Context,
  actor: Actor,
  { id, customerId }: z.output<typeof acceptBothInput>,
): Promise<void> {
  return ctx.db.$transaction(async (tx) => {
    const sent = identifiersIn(orNotFound(await tx.identifierConflict.findUnique({ where: { id } }), "conflict"));
    await lockIdentifiers(tx, sent);
    await lockCustomers(tx, [{ id: customerId }]);
    const conflict = await tx.identifierConflict.findUnique({ where: { id, customerId: null } });
    if (!conflict) throw new Problem("wrong-state", "This conflict has been settled already");
    const candidates = await candidatesFor(tx, sent);
    const customer = candidates.find((each) => each.id === customerId && sent.some((one) => holds(each, one)));
    if (!customer) throw new Problem("wrong-state", "This customer has neither of the two identifiers");

    const now = ctx.clock.now();
    const unheld = sent.find((identifier) => !candidates.some((candidate) => holds(candidate, identifier)));
    if (unheld) {
      await tx.customerIdentifier.create({
        data: { ...unheld, customerId, accepted: true, merchantId: conflict.merchantId, createdAt: now },
      });
    } else {
      const data = { customerId, acceptedAt: now, name: null, email: null };
      await tx.identifierConflict.updateMany({ where: { id }, data });
    }
    await clearSettledConflicts(tx, [...sent, ...customer.identifiers]);
    const entry = { merchantId: null, recordType: "customer", recordId: customerId, detail: { conflictId: id } };
    await recordAudit(ctx, actor, { ...entry, action: "customer.identifiers_accepted" }, tx);
  });
}
