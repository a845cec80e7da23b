import { callWithRetries } from "@/server/outside/processor/call";
import { isMissing, refusalOf } from "@/server/outside/processor/errors";
import type { MethodChanges } from "@/server/outside/processor/types";
import type { Context } from "@/server/platform/context";
import { runStatement } from "@/server/platform/database";
import { invalidField, notFound, orNotFound, Problem } from "@/server/platform/problems";
import { visibleTo } from "../customers/identify";
import { isOrWas } from "../customers/survivors";
import type { Merchant } from "../merchants/merchants";
import { blockAfterChange } from "./blocks";
import { changeMethod, removeEntry } from "./changes";
import { detachLater } from "./detach";
import { answeringTo } from "./lookup";
import { rereadMethod } from "./lost-records";
import { type ManufacturerMark, type Medication, readManufacturerMark } from "./medications";
import { type PaymentMethod, statusOf } from "./model";
import type { MethodEdit } from "./requests";
import { requireManufacturerCards } from "./tokens";

const WALLET = {
  name: "wallet",
  text: `
    SELECT * FROM payment_methods WHERE "customerId" = (SELECT surviving_customer($1::uuid)) AND "deletedAt" IS NULL
    ORDER BY "isDefault" DESC, id DESC`,
};

/** The default first, then the newest. */
export function walletOf(ctx: Context, customerId: string): Promise<PaymentMethod[]> {
  return runStatement(ctx.pool, WALLET, [customerId]);
}

export async function getMethod(
  ctx: Context,
  merchant: Merchant,
  id: string,
  customerId?: string,
): Promise<PaymentMethod> {
  const method = await ctx.db.paymentMethod.findFirst({
    where: { ...answeringTo(id), customer: { AND: [visibleTo(merchant), customerId ? isOrWas(customerId) : {}] } },
  });
  return orNotFound(method, "payment method");
}

function checkEdit(
  merchant: Merchant,
  method: PaymentMethod,
  edit: MethodEdit,
  mark: ManufacturerMark,
  now: Date,
): void {
  const { expiryMonth, expiryYear, healthcareCard } = edit.paymentMethodDetails ?? {};
  const { manufacturerCard, sealedMedication } = mark;
  const changesExpiry = expiryMonth !== undefined || expiryYear !== undefined;
  if (method.type !== "CARD" && (changesExpiry || manufacturerCard || healthcareCard)) {
    throw new Problem("method-unusable", "A bank account has no expiry date and cannot be marked as a kind of card");
  }
  const expiry = { expiryMonth: expiryMonth ?? method.expiryMonth, expiryYear: expiryYear ?? method.expiryYear };
  if (changesExpiry && statusOf({ ...expiry, status: "ACTIVE" }, now) === "EXPIRED") {
    throw invalidField("/paymentMethodDetails/expiryYear", "The expiry date must not be in the past", "out_of_range");
  }
  if (sealedMedication || (manufacturerCard !== undefined && manufacturerCard !== method.manufacturerCard)) {
    requireManufacturerCards({ merchant, agent: edit.agent ?? null });
  }
  if (edit.default && (manufacturerCard ?? method.manufacturerCard)) {
    throw new Problem("method-unusable", "A manufacturer card cannot be the default");
  }
}

async function editAtProcessor(
  ctx: Context,
  { processorMethodId }: PaymentMethod,
  changes: MethodChanges,
): Promise<void> {
  await callWithRetries(ctx, async () => {
    try {
      await ctx.processor.updateMethod(processorMethodId, changes);
    } catch (error) {
      if (refusalOf(error)?.fault === "REQUEST") await rereadMethod(ctx, ctx.db, processorMethodId);
      throw isMissing(error)
        ? new Problem("method-unusable", "The processor no longer has this payment method")
        : error;
    }
  });
}

export async function editMethod(
  ctx: Context,
  merchant: Merchant,
  method: PaymentMethod,
  edit: MethodEdit,
  source: string | null = null,
  agentsCheckoutId?: string,
  medications: Medication[] = [],
): Promise<PaymentMethod> {
  // A card that is marked already keeps its medication, unless another is named.
  const needsChoice = !method.manufacturerCard || edit.paymentMethodDetails?.cardCategories?.length;
  const mark = readManufacturerMark(ctx, edit.paymentMethodDetails, needsChoice ? medications : [], "");
  checkEdit(merchant, method, edit, mark, ctx.clock.now());
  const { nameOnCard: holderName, expiryMonth, expiryYear, zipCode, healthcareCard } = edit.paymentMethodDetails ?? {};
  const details = { holderName, expiryMonth, expiryYear, zipCode };
  if (Object.values(details).some((value) => value !== undefined)) await editAtProcessor(ctx, method, details);
  const edited = await ctx.db.$transaction((tx) =>
    changeMethod(ctx, tx, { merchantId: merchant.id, source, agentsCheckoutId }, method, (stored) => ({
      ...details,
      ...mark,
      ...(mark.manufacturerCard === false && { sealedMedication: null }),
      healthcareCard,
      blockReason: blockAfterChange(stored, {
        ...stored,
        expiryMonth: expiryMonth ?? stored.expiryMonth,
        expiryYear: expiryYear ?? stored.expiryYear,
      }),
      nickname: edit.nickname === "" ? null : edit.nickname,
      isDefault: (mark.manufacturerCard ?? stored.manufacturerCard) ? false : edit.default,
    })),
  );
  return orNotFound(edited, "payment method");
}

export async function deleteMethod(
  ctx: Context,
  merchantId: string,
  method: PaymentMethod,
  source: string | null = null,
  agentsCheckoutId?: string,
): Promise<PaymentMethod> {
  return ctx.db.$transaction(async (tx) => {
    const deleted = await removeEntry(ctx, tx, { merchantId, source, agentsCheckoutId }, method);
    if (!deleted) throw notFound("payment method");
    await detachLater(tx, deleted.processorMethodId, 0);
    return deleted;
  });
}
