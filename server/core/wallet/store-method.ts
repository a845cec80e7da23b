import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import { blockAfterChange, isHolderActing } from "./blocks";
import { clearOtherDefault, emitMethodEvent, type Initiator, lockWallet } from "./changes";
import { detachLater } from "./detach";
import type { MethodExtras, MethodSnapshot, PaymentMethod, SavePreferences } from "./model";
import type { StoredPayer } from "./payer";

interface MethodToStore {
  method: MethodSnapshot;
  extras: MethodExtras | null;
  preferences: SavePreferences;
  status: PaymentMethod["status"];
}

type Saver = Initiator & Pick<StoredPayer, "payer"> & { customerId: string; agent: unknown };

/** Saving a blocked card again lifts the block only if its holder does it, or if the card has been renewed. */
function blockAfterSaving({ payer, agent }: Saver, duplicate: PaymentMethod, method: MethodSnapshot): string | null {
  const isNewToken = duplicate.processorMethodId !== method.processorMethodId;
  const isLifted = method.type !== "CARD" || isHolderActing(payer, Boolean(agent), isNewToken);
  return isLifted ? null : blockAfterChange(duplicate, method);
}

/** Adds a method to a wallet. One whose fingerprint is already there updates that entry, which keeps its id. */
export async function storeMethod(
  ctx: Context,
  tx: Transaction,
  owner: Saver,
  { method, extras, preferences, status }: MethodToStore,
): Promise<PaymentMethod> {
  const { customerId, merchantId } = owner;
  await lockWallet(tx, customerId);
  const duplicate = await tx.paymentMethod.findFirst({
    where: { customerId, type: method.type, fingerprint: method.fingerprint, deletedAt: null },
  });
  const id = duplicate?.id ?? newId();
  const manufacturerCard = Boolean(preferences.manufacturerCard || duplicate?.manufacturerCard);
  const isDefault = !manufacturerCard && (preferences.isDefault ?? duplicate?.isDefault ?? false);
  // An account that is already verified must not be traded for a copy that is not.
  const keepsToken = duplicate?.status === "ACTIVE" && status !== "ACTIVE";
  const data = {
    ...method,
    ...(keepsToken ? { processorMethodId: duplicate.processorMethodId, status: duplicate.status } : { status }),
    funding: extras?.funding,
    routingNumber: extras?.routingNumber,
    blockReason: duplicate && blockAfterSaving(owner, duplicate, method),
    merchantId,
    isDefault,
    manufacturerCard,
    healthcareCard: preferences.healthcareCard ?? duplicate?.healthcareCard ?? false,
    nickname: method.nickname ?? duplicate?.nickname,
    holderName: method.holderName ?? duplicate?.holderName,
    zipCode: method.zipCode ?? duplicate?.zipCode,
    savedTwice: duplicate !== null,
  };
  if (isDefault) await clearOtherDefault(tx, customerId, id);
  const stored = duplicate
    ? await tx.paymentMethod.update({ where: { id }, data })
    : await tx.paymentMethod.create({ data: { ...data, id, customerId, createdAt: ctx.clock.now() } });

  await emitMethodEvent(ctx, tx, owner, "PAYMENT_METHOD_CREATED", stored);
  if (duplicate) await emitMethodEvent(ctx, tx, owner, "PAYMENT_METHOD_UPDATED", stored);
  if (duplicate && duplicate.processorMethodId !== stored.processorMethodId)
    await detachLater(tx, duplicate.processorMethodId);
  return stored;
}
