import type { Context } from "../platform/context";
import type { Transaction } from "../platform/database";
import { newId } from "../platform/ids";
import { announce, clearOtherDefault, lockWallet, type Origin } from "./changes";
import { detachLater } from "./detach";
import type { MethodSnapshot, PaymentMethod, SavePreferences } from "./model";

interface Arrival {
  method: MethodSnapshot;
  preferences: SavePreferences;
  status: PaymentMethod["status"];
}

/** Adds a method to a wallet. One whose fingerprint is already there updates that entry, which keeps its id. */
export async function storeMethod(
  ctx: Context,
  tx: Transaction,
  owner: Origin & { customerId: string },
  { method, preferences, status }: Arrival,
): Promise<PaymentMethod> {
  const { customerId, merchantId } = owner;
  await lockWallet(tx, customerId);
  const twin = await tx.paymentMethod.findFirst({
    where: { customerId, type: method.type, fingerprint: method.fingerprint, deletedAt: null },
  });
  const id = twin?.id ?? newId();
  const manufacturerCard = Boolean(preferences.manufacturerCard || twin?.manufacturerCard);
  const isDefault = !manufacturerCard && (preferences.isDefault ?? twin?.isDefault ?? false);
  // An account that is already verified must not be traded for a copy that is not.
  const keepsToken = twin?.status === "ACTIVE" && status !== "ACTIVE";
  const data = {
    ...method,
    ...(keepsToken ? { processorMethodId: twin.processorMethodId, status: twin.status } : { status }),
    merchantId,
    isDefault,
    manufacturerCard,
    healthcareCard: preferences.healthcareCard ?? twin?.healthcareCard ?? false,
    nickname: method.nickname ?? twin?.nickname,
    holderName: method.holderName ?? twin?.holderName,
    zipCode: method.zipCode ?? twin?.zipCode,
    savedTwice: twin !== null,
  };
  if (isDefault) await clearOtherDefault(tx, customerId, id);
  const stored = twin
    ? await tx.paymentMethod.update({ where: { id }, data })
    : await tx.paymentMethod.create({ data: { ...data, id, customerId, createdAt: ctx.clock.now() } });

  await announce(ctx, tx, owner, "PAYMENT_METHOD_CREATED", stored);
  if (twin) await announce(ctx, tx, owner, "PAYMENT_METHOD_UPDATED", stored);
  if (twin && twin.processorMethodId !== stored.processorMethodId) await detachLater(tx, twin.processorMethodId);
  return stored;
}
