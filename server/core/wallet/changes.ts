import type { Prisma } from "@/prisma/generated/client";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { lockWallet } from "../customers/lock-wallet";
import { emitMethodEvent, type Initiator } from "./events";
import { answeringTo } from "./lookup";
import type { PaymentMethod } from "./model";

export async function clearOtherDefault(tx: Transaction, customerId: string, keptId: string): Promise<void> {
  await tx.paymentMethod.updateMany({
    where: { customerId, isDefault: true, id: { not: keptId } },
    data: { isDefault: false },
  });
}

type Edit = Prisma.PaymentMethodUncheckedUpdateInput;

/** Changes a method and tells its merchants. `edit` sees it under the wallet's lock, and may return null to leave it. Null if it is gone. */
export async function changeMethod(
  ctx: Context,
  tx: Transaction,
  initiator: Initiator,
  { id, customerId }: Pick<PaymentMethod, "id" | "customerId">,
  edit: (method: PaymentMethod) => Edit | null,
): Promise<PaymentMethod | null> {
  const owner = await lockWallet(tx, customerId);
  const method = await tx.paymentMethod.findFirst({ where: { customerId: owner.id, ...answeringTo(id) } });
  const data = method && edit(method);
  if (!method || !data) return method;
  const fields = Object.entries(data).flatMap(([column, value]) =>
    value === undefined || value === Reflect.get(method, column) ? [] : column,
  );
  if (fields.length === 0) return method;
  if (data.isDefault) await clearOtherDefault(tx, owner.id, method.id);
  const changed = await tx.paymentMethod.update({ where: { id: method.id }, data: { ...data, savedTwice: false } });
  await emitMethodEvent(
    ctx,
    tx,
    { owner, initiator },
    changed.deletedAt ? "PAYMENT_METHOD_DELETED" : "PAYMENT_METHOD_UPDATED",
    changed,
  );
  if (initiator.agentsCheckoutId) {
    const change = changed.deletedAt ? ({ change: "removed" } as const) : ({ change: "changed", fields } as const);
    await ctx.auditWalletChange(ctx, tx, {
      ...change,
      method,
      within: { checkoutSessionId: initiator.agentsCheckoutId },
    });
  }
  return changed;
}

/** The row stays, so that payments made with it can still be read and refunded. Null if it was gone already. */
export function removeEntry(
  ctx: Context,
  tx: Transaction,
  initiator: Initiator,
  method: Pick<PaymentMethod, "id" | "customerId">,
): Promise<PaymentMethod | null> {
  return changeMethod(ctx, tx, initiator, method, () => ({ deletedAt: ctx.clock.now(), isDefault: false }));
}
