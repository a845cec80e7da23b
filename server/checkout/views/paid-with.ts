import { methodView, type MethodView } from "@/server/core/wallet/view";
import type { Context } from "@/server/platform/context";
import type { Session } from "../sessions/model";

/** The saved methods that paid a completed checkout, from which its receipt tells whether a new card was saved. */
export async function walletEntriesPaidWith(
  ctx: Context,
  { paymentId, customerId, status }: Session,
): Promise<MethodView[]> {
  if (!paymentId || status !== "COMPLETED") return [];
  const methods = await ctx.db.paymentMethod.findMany({
    where: { customerId, deletedAt: null, allocations: { some: { paymentId, current: true } } },
  });
  return methods.map((method) => methodView(method, ctx.clock.now()));
}
