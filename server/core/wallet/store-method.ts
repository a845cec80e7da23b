import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { newId } from "@/server/platform/ids";
import { lockWallet } from "../customers/lock-wallet";
import { blockAfterChange, isHolderActing } from "./blocks";
import { clearOtherDefault } from "./changes";
import { detachLater } from "./detach";
import { emitMethodEvent, type Initiator } from "./events";
import type { MethodExtras, MethodSnapshot, PaymentMethod, SavePreferences } from "./model";
import type { StoredPayer } from "./payer";

interface MethodToStore {
  method: MethodSnapshot;
  extras: MethodExtras | null;
  preferences: SavePreferences;
  status: PaymentMethod["status"];
  processorCustomerId: string | null;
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
  saver: Saver,
  { method, extras, preferences, status, processorCustomerId }: MethodToStore,
): Promise<PaymentMethod> {
  const owner = await lockWallet(tx, saver.customerId);
  const customerId = owner.id;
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
    ...(keepsToken
      ? { processorMethodId: duplicate.processorMethodId, status: duplicate.status }
      : { status, processorCustomerId }),
    funding: extras?.funding,
    routingNumber: extras?.routingNumber,
    blockReason: duplicate && blockAfterSaving(saver, duplicate, method),
    merchantId: saver.merchantId,
    isDefault,
    manufacturerCard,
    sealedMedication: extras?.sealedMedication,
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

  const change = { owner, initiator: saver };
  await emitMethodEvent(ctx, tx, change, "PAYMENT_METHOD_CREATED", stored);
  if (duplicate) await emitMethodEvent(ctx, tx, change, "PAYMENT_METHOD_UPDATED", stored);
  if (duplicate && duplicate.processorMethodId !== stored.processorMethodId)
    await detachLater(tx, duplicate.processorMethodId);
  return stored;
}
