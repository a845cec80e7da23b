import type { MarkedMethod, MarkedOwners } from "@/server/core/install/marks";
import type { ResolvedAllocation } from "@/server/core/payments/allocations";
import { type MethodSnapshot, snapshotOf } from "@/server/core/wallet/model";
import { refusalOf } from "@/server/outside/processor/errors";
import type { Method } from "@/server/outside/processor/types";
import type { Context } from "@/server/platform/context";

/** The merchant, the customer and the method that a lost payment or refund belongs to. Each may be lost as well. */

/** A lost merchant comes back switched off, and a lost customer with nothing but their id. */
export async function restoreOwners(
  ctx: Context,
  mark: MarkedOwners,
  processorCustomerId: string | null,
): Promise<void> {
  const { merchantId, groupId, connectedAccountId, customerId: id } = mark;
  const createdAt = new Date(mark.createdAt);
  const { db } = ctx;
  if ((await db.merchant.count({ where: { id: merchantId } })) === 0) {
    const name = `Recovered merchant ${merchantId.slice(0, 8)}`;
    await db.merchantGroup.createMany({ data: { id: groupId, name, createdAt }, skipDuplicates: true });
    await db.merchant.createMany({
      data: { id: merchantId, groupId, name, active: false, connectedAccountId, createdAt },
      skipDuplicates: true,
    });
  }
  await db.customer.createMany({
    data: { id, groupId, merchantId, guest: true, shared: false, recovered: true, createdAt },
    skipDuplicates: true,
  });
  if (processorCustomerId && (await db.customer.count({ where: { processorCustomerId } })) === 0)
    await db.customer.updateMany({ where: { id, processorCustomerId: null }, data: { processorCustomerId } });
}

function unknownMethod({ token, type }: MarkedMethod): Method {
  const blanks = { cardBrand: null, expiryMonth: null, expiryYear: null, holderName: null, zipCode: null };
  const ofAccount = { bankName: null, accountType: null, digitalWallet: null };
  return { ...blanks, ...ofAccount, type, processorMethodId: token, fingerprint: token, last4: "" };
}

export type FoundMethod = Pick<ResolvedAllocation, "paymentMethodId" | "method">;

/** From the wallet if it is still there, and else from the processor. A wallet's lost entry is not put back. */
export async function findMethod(ctx: Context, marked: MarkedMethod): Promise<FoundMethod> {
  const saved = marked.id && (await ctx.db.paymentMethod.findUnique({ where: { id: marked.id } }));
  if (saved) return { paymentMethodId: saved.id, method: { ...snapshotOf(saved), processorMethodId: marked.token } };
  const read = await ctx.processor.readMethod(marked.token).then(
    ({ method }) => method,
    (error: unknown) => (refusalOf(error) ? unknownMethod(marked) : Promise.reject(error)),
  );
  const method: MethodSnapshot = { ...read, nickname: null, manufacturerCard: false, healthcareCard: false };
  return { paymentMethodId: null, method };
}
