import { z } from "zod";
import type { Decline, NextAction } from "@/server/outside/processor/types";
import { errorReply, errorView, nextActionReply } from "@/server/outside/processor/views";
import type { Context } from "@/server/platform/context";
import { fromJson } from "@/server/platform/database";
import { BRAND_CHANGED, needsCardholder } from "./blocks";
import { type CardCategories, cardCategories, cardCategoriesOf } from "./medications";
import { type MethodSnapshot, type PaymentMethod, type Setup, snapshotOf, statusOf } from "./model";

const methodType = z.enum(["CARD", "BANK_ACCOUNT"]);

export const DUPLICATE_ENTRY = {
  code: "DUPLICATE_ENTRY",
  title: "Payment method already exists",
  description: "Any new details provided have been updated accordingly.",
} as const;

const warningReply = z
  .object({ code: z.literal("DUPLICATE_ENTRY"), title: z.string(), description: z.string() })
  .meta({ id: "Warning" });

export const usedMethodReply = z
  .object({
    id: z.guid().nullable().describe("Null for a method that was used once and not saved."),
    type: methodType,
    paymentMethodType: methodType,
    last4: z.string(),
    cardBrand: z.string().nullable(),
    nickname: z.string().nullable(),
    vendorPaymentMethodId: z.string(),
    paymentMethodDetails: z.object({
      expiryMonth: z.int().nullable(),
      expiryYear: z.int().nullable(),
      nameOnCard: z.string().nullable(),
      nameOnAccount: z.string().nullable(),
      zipCode: z.string().nullable(),
      bankName: z.string().nullable(),
      accountType: z.string().nullable(),
      digitalWallet: z.string().nullable().describe("APPLE_PAY or GOOGLE_PAY."),
      manufacturerCard: z.boolean(),
      cardCategories: cardCategories.optional(),
      healthcareCard: z.boolean(),
    }),
  })
  .meta({ id: "UsedPaymentMethod", description: "A method as it was when it was used." });
export type UsedMethodView = z.output<typeof usedMethodReply>;

export const methodReply = usedMethodReply
  .extend({
    id: z.guid(),
    customer: z.object({ id: z.guid() }),
    default: z.boolean(),
    status: z.enum(["ACTIVE", "EXPIRED", "VERIFICATION_PENDING", "INVALIDATED"]),
    funding: z.string().nullable().describe("A card's: CREDIT, DEBIT, PREPAID or UNKNOWN."),
    needsCardholder: z.boolean().describe("Only the card's holder can charge it, in a checkout or by a link."),
    brandChanged: z.boolean().describe("It needs its holder because it was reissued under another brand."),
    warning: warningReply.nullable(),
    createdAt: z.iso.datetime(),
  })
  .meta({ id: "PaymentMethod" });
export type MethodView = z.output<typeof methodReply>;

export const setupReply = z
  .object({
    id: z.guid(),
    status: z.enum(["PENDING", "COMPLETED", "FAILED"]),
    paymentMethodId: z.guid().nullable(),
    paymentMethodType: methodType,
    paymentMethod: methodReply.nullable(),
    customer: z.object({ id: z.guid() }),
    platformVendorMerchantId: z.string().nullable(),
    vendorSetupPaymentMethodSecret: z.string().nullable().describe("Set while a 3-D Secure challenge is waiting."),
    nextAction: nextActionReply.nullable(),
    error: errorReply.nullable(),
    warning: warningReply.nullable(),
  })
  .meta({ id: "PaymentMethodSetup" });
export type SetupView = z.output<typeof setupReply>;

export function usedMethodView(id: string | null, method: MethodSnapshot, categories?: CardCategories): UsedMethodView {
  const isCard = method.type === "CARD";
  return {
    id,
    type: method.type,
    paymentMethodType: method.type,
    last4: method.last4,
    cardBrand: method.cardBrand,
    nickname: method.nickname,
    vendorPaymentMethodId: method.processorMethodId,
    paymentMethodDetails: {
      expiryMonth: method.expiryMonth,
      expiryYear: method.expiryYear,
      nameOnCard: isCard ? method.holderName : null,
      nameOnAccount: isCard ? null : method.holderName,
      zipCode: method.zipCode,
      bankName: method.bankName,
      accountType: method.accountType,
      digitalWallet: method.digitalWallet,
      manufacturerCard: method.manufacturerCard,
      ...(categories && { cardCategories: categories }),
      healthcareCard: method.healthcareCard,
    },
  };
}

export function methodView(ctx: Context, method: PaymentMethod): MethodView {
  return {
    ...usedMethodView(method.id, snapshotOf(method), cardCategoriesOf(ctx, method, method.sealedMedication)),
    id: method.id,
    customer: { id: method.customerId },
    default: method.isDefault,
    status: statusOf(method, ctx.clock.now()),
    funding: method.funding,
    needsCardholder: needsCardholder(method),
    brandChanged: method.blockReason === BRAND_CHANGED,
    warning: method.savedTwice ? DUPLICATE_ENTRY : null,
    createdAt: method.createdAt.toISOString(),
  };
}

export function setupView(ctx: Context, setup: Setup, connectedAccountId: string | null): SetupView {
  const nextAction = fromJson<NextAction | null>(setup.nextAction);
  const error = fromJson<Decline | null>(setup.error);
  return {
    id: setup.id,
    status: setup.status,
    paymentMethodId: setup.paymentMethodId,
    paymentMethodType: fromJson<MethodSnapshot>(setup.method).type,
    paymentMethod: setup.paymentMethod && methodView(ctx, setup.paymentMethod),
    customer: { id: setup.customerId },
    platformVendorMerchantId: connectedAccountId,
    vendorSetupPaymentMethodSecret: nextAction?.type === "AUTHENTICATE" ? nextAction.clientSecret : null,
    nextAction,
    error: error && errorView(error),
    warning: setup.duplicate ? DUPLICATE_ENTRY : null,
  };
}
