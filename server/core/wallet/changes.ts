import type { Prisma } from "@/prisma/generated/client";
import type { Context } from "@/server/platform/context";
import { lockNames, type Transaction } from "@/server/platform/database";
import type { EventName } from "../events/event-names";
import { newEvent, storeEvents } from "../events/outbox";
import { merchantsUsing } from "./merchants-using";
import type { PaymentMethod } from "./model";
import { methodView } from "./view";

/** The merchant on whose behalf a wallet is changed, and who is told of it. */
export interface Initiator {
  merchantId: string;
  source: string | null;
  /** Set when an agent edits or removes a method: the checkout in which they do it. */
  agentsCheckoutId?: string;
}

/** Every change to a wallet takes this lock, which keeps it to one default and one entry per fingerprint. */
export function lockWallet(tx: Transaction, customerId: string): Promise<void> {
  return lockNames(tx, [`wallet ${customerId}`]);
}

/** A new entry is news to the initiator alone. A change is also told to each merchant that has saved or charged it. */
export async function emitMethodEvent(
  ctx: Context,
  tx: Transaction,
  initiator: Initiator,
  name: EventName,
  method: PaymentMethod,
): Promise<void> {
  const now = ctx.clock.now();
  const users = name === "PAYMENT_METHOD_CREATED" ? [] : await merchantsUsing(tx, method);
  // `source` is the initiator's own header, so the others get none.
  const others = users.filter((id) => id !== initiator.merchantId).map((merchantId) => ({ merchantId, source: null }));
  const payload = methodView(method, now);
  await storeEvents(
    tx,
    [initiator, ...others].map((told) => newEvent(name, told, payload, now)),
  );
}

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
  await lockWallet(tx, customerId);
  const method = await tx.paymentMethod.findUnique({ where: { id, deletedAt: null } });
  const data = method && edit(method);
  if (!method || !data) return method;
  const fields = Object.entries(data).flatMap(([column, value]) =>
    value === undefined || value === Reflect.get(method, column) ? [] : column,
  );
  if (fields.length === 0) return method;
  if (data.isDefault) await clearOtherDefault(tx, customerId, id);
  const changed = await tx.paymentMethod.update({ where: { id }, data: { ...data, savedTwice: false } });
  await emitMethodEvent(
    ctx,
    tx,
    initiator,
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
