import type { PaymentMethodSetup } from "@/prisma/generated/client";
import { BRAND_CHANGED, needsCardholder } from "@/server/core/wallet/blocks";
import { type CardCategories, cardCategoriesOf } from "@/server/core/wallet/medications";
import { type MethodSnapshot, type PaymentMethod, statusOf } from "@/server/core/wallet/model";
import { DUPLICATE_ENTRY, type MethodView, type SetupView, type UsedMethodView } from "@/server/core/wallet/view";
import type { Decline, NextAction } from "@/server/outside/processor/types";
import { errorView } from "@/server/outside/processor/views";
import type { Context } from "@/server/platform/context";
import { fromJson } from "@/server/platform/database";
import type { Session } from "../sessions/model";
import { seesWallet } from "../sessions/permissions";
import { holderDecline } from "./holder-decline";

/** Methods and set-ups as a checkout's holder sees them. Each field is listed, so that a new one stays private. */

export function holderUsedMethodView(
  id: string | null,
  method: MethodSnapshot,
  categories?: CardCategories,
): UsedMethodView {
  const isCard = method.type === "CARD";
  return {
    id,
    type: method.type,
    paymentMethodType: method.type,
    last4: method.last4,
    cardBrand: method.cardBrand,
    nickname: method.nickname,
    // The processor's token could be replayed in another checkout.
    vendorPaymentMethodId: "",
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

export function holderMethodView(ctx: Context, session: Session, method: PaymentMethod): MethodView {
  // A medication says what the patient is treated for, so of all holders only an agent sees it.
  const categories =
    session.payer.kind === "AGENT" ? cardCategoriesOf(ctx, method, method.sealedMedication) : undefined;
  return {
    ...holderUsedMethodView(method.id, method, categories),
    id: method.id,
    customer: { id: method.customerId },
    default: method.isDefault,
    status: statusOf(method, ctx.clock.now()),
    funding: method.funding,
    // A shopper may try the card, and must not learn that it was reported lost or stolen.
    needsCardholder: session.payer.kind === "AGENT" && needsCardholder(method),
    brandChanged: method.blockReason === BRAND_CHANGED,
    warning: method.savedTwice ? DUPLICATE_ENTRY : null,
    createdAt: method.createdAt.toISOString(),
  };
}

/** A method that the holder saved. Without a view of the wallet they see what they entered, and not the entry that it joined. */
export function addedMethodView(
  ctx: Context,
  session: Session,
  entry: PaymentMethod,
  entered: MethodSnapshot,
): MethodView {
  const isWalletInView = session.status === "CREATED" && seesWallet(session);
  if (isWalletInView) return holderMethodView(ctx, session, entry);
  // Whether it is the default is news only about an entry that was there before.
  const earlier = entry.savedTwice && { isDefault: false, createdAt: session.createdAt };
  return holderMethodView(ctx, session, { ...entry, ...entered, ...earlier });
}

export function holderSetupView(
  ctx: Context,
  session: Session,
  setup: PaymentMethodSetup & { paymentMethod: PaymentMethod | null },
  connectedAccountId: string | null,
): SetupView {
  const entered = fromJson<MethodSnapshot>(setup.method);
  const nextAction = fromJson<NextAction | null>(setup.nextAction);
  const error = fromJson<Decline | null>(setup.error);
  return {
    id: setup.id,
    status: setup.status,
    paymentMethodId: setup.paymentMethodId,
    paymentMethodType: entered.type,
    paymentMethod: setup.paymentMethod && addedMethodView(ctx, session, setup.paymentMethod, entered),
    customer: { id: setup.customerId },
    platformVendorMerchantId: connectedAccountId,
    vendorSetupPaymentMethodSecret: nextAction?.type === "AUTHENTICATE" ? nextAction.clientSecret : null,
    nextAction,
    error: error && errorView(holderDecline(error)),
    warning: setup.duplicate ? DUPLICATE_ENTRY : null,
  };
}
