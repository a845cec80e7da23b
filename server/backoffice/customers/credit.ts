import { z } from "zod";
import type { Context } from "@/server/platform/context";
import { uuid } from "@/server/platform/fields";
import { cents, formatDollars } from "@/server/platform/money";
import type { Actor } from "@/server/staff/audit";
import type { Scope } from "@/server/staff/scope";
import { apiCallerForStaff } from "../api-caller-for-staff";
import { type Refunded, refundFields, refundOnce } from "../refunds/refund-once";
import { creditTerms } from "./credit-terms";
import { allowedCustomer } from "./detail";

export const creditInput = refundFields.extend({ paymentMethodId: uuid, amount: cents() });

export async function credit(
  ctx: Context,
  actor: Actor,
  scope: Scope,
  { id, ...request }: z.output<typeof creditInput>,
): Promise<Refunded> {
  const terms = await creditTerms(ctx, scope, await allowedCustomer(ctx, scope, id));
  const apiCaller = await apiCallerForStaff(ctx, actor, terms.merchantId, ({ id: refundId, amount }) => ({
    action: "customer.credited",
    recordType: "customer",
    recordId: id,
    detail: { amount, reason: request.reason, refundId },
  }));
  const refusal =
    terms.whyNot ??
    (terms.cardIds.includes(request.paymentMethodId)
      ? null
      : "A credit needs an active card in this customer’s wallet") ??
    (request.amount > terms.limit ? `A credit can be ${formatDollars(terms.limit)} at most` : null);
  return refundOnce(ctx, actor, apiCaller, { ...request, customer: terms.customer }, refusal);
}
