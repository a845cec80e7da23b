import { failUnlistedPayment } from "@/server/core/payments/remedies";
import type { Context } from "@/server/platform/context";
import { isDatabaseUnavailable } from "@/server/platform/database";
import { Problem } from "@/server/platform/problems";
import { failUnlistedRefund } from "@/server/core/refunds/remedies";
import type { Random } from "../random";

/** Undefined if the database was unavailable. */
export function unlessUnavailable<T>(work: Promise<T>): Promise<T | undefined> {
  return work.catch((error: unknown) => (isDatabaseUnavailable(error) ? undefined : Promise.reject(error)));
}

/** An admin marks some of the debits and refunds that the processor cannot account for as never made. */
export async function resolveUnknownOutcomes(ctx: Context, random: Random): Promise<void> {
  const query = { where: { attention: "UNKNOWN_OUTCOME" }, select: { id: true, merchantId: true } } as const;
  const remedies = [
    ...(await ctx.db.payment.findMany(query)).map((row) => () => failUnlistedPayment(ctx, row.merchantId, row.id)),
    ...(await ctx.db.refund.findMany(query)).map((row) => () => failUnlistedRefund(ctx, row.merchantId, row.id)),
  ];
  for (const remedy of remedies.filter(() => random.chance(0.3))) {
    await remedy().catch((error: unknown) => {
      if (!(error instanceof Problem) && !isDatabaseUnavailable(error)) throw error;
    });
  }
}
