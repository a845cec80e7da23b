import { z } from "zod";
import type { Context } from "@/server/platform/context";
import { uuid } from "@/server/platform/fields";
import { cents, formatDollars } from "@/server/platform/money";
import type { Actor } from "@/server/staff/audit";
import type { Scope } from "@/server/staff/scope";
import { type Refunded, refundFields, refundOnce } from "../refunds/refund-once";
import { staffCaller } from "../staff-caller";
import { allowedCustomer, creditTerms } from "./detail";

export const creditInput = refundFields.extend({ paymentMethodId: uuid, amount: cents() });

export async function credit(
  ctx: Context,
  actor: Actor,
  scope: Scope,
  { id, ...order }: z.output<typeof creditInput>,
): Promise<Refunded> {
  const terms = await creditTerms(ctx, scope, await allowedCustomer(ctx, scope, id));
  const caller = await staffCaller(ctx, actor, terms.merchantId, ({ id: refundId, amount }) => ({
    action: "customer.credited",
    recordType: "customer",
    recordId: id,
    detail: { amount, reason: order.reason, refundId },
  }));
  const refusal =
    terms.whyNot ??
    (terms.cardIds.includes(order.paymentMethodId)
      ? null
      : "A credit needs an active card in this customer’s wallet") ??
    (order.amount > terms.limit ? `A credit can be ${formatDollars(terms.limit)} at most` : null);
  return refundOnce(ctx, caller, { ...order, customer: terms.customer }, refusal);
}
