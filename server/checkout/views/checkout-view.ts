import { NIL } from "uuid";
import { type Merchant, merchantById, minimumChargeOf } from "@/server/core/merchants/merchants";
import { noticeOf } from "@/server/core/merchants/notice";
import { timeZoneOf } from "@/server/core/merchants/time-zone";
import { awaitsPartialApprovalChoice } from "@/server/core/payments/engine/decide";
import { isBusy } from "@/server/core/payments/engine/drive";
import { attemptsLeft, currentAllocations, MAX_ATTEMPTS } from "@/server/core/payments/model";
import { healthcareOf } from "@/server/core/payments/requests";
import { linesOf } from "@/server/core/payments/sealed-lines";
import { answersTo } from "@/server/core/wallet/lookup";
import { walletOf } from "@/server/core/wallet/methods";
import { elapsedMs } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { topUpAmountOf } from "../paying/partial-approval";
import { asksPartialApproval } from "../paying/screen-rules";
import { maySendReceiptToBill } from "../receipts/holder-link";
import { ownPaymentOf, visiblePaymentOf } from "../sessions/attempts";
import { isFromBillPage, seesOnlyAmounts } from "../sessions/bill-page";
import { channelsOf, hasMode, lastPossibleExpiry, type Session } from "../sessions/model";
import { canSplit, offersSavedMethod, seesWallet } from "../sessions/permissions";
import { showsDetails } from "../sessions/status";
import { agentToolsOf } from "./agent-tools";
import type { CheckoutView } from "./checkout-reply";
import {
  holderBillFacts,
  holderHealthcare,
  holderMerchantName,
  holderTransactionId,
  nothingToPayOf,
} from "./holder-bill";
import { holderLineView } from "./holder-lines";
import { holderMethodView, holderSetupView } from "./holder-methods";
import { holderAgentView, holderAllocationView, holderPaymentView } from "./holder-payment";

function stepOf(session: Session): CheckoutView["step"] {
  if (session.status !== "CREATED") return "ENDED";
  const own = ownPaymentOf(session);
  if (own?.status === "PENDING") {
    if (awaitsPartialApprovalChoice(own)) return "PARTIAL_APPROVAL";
    const isChallenged = currentAllocations(own).some(({ nextAction }) => nextAction?.type === "AUTHENTICATE");
    return isChallenged && !isBusy(own) ? "AUTHENTICATE" : "PROCESSING";
  }
  // An agent watches while the shopper answers on their link.
  if (visiblePaymentOf(session)?.status === "PENDING") return "PROCESSING";
  const setup = session.latestSetup;
  if (setup?.status !== "PENDING" || setup.paymentMethodId) return "CHOOSE";
  return setup.nextAction ? "AUTHENTICATE" : "PROCESSING";
}

function partialApprovalOf(ctx: Context, session: Session, merchant: Merchant): CheckoutView["partialApproval"] {
  const payment = ownPaymentOf(session);
  if (!payment || !awaitsPartialApprovalChoice(payment)) return null;
  const remainingAmount = payment.amount - payment.authorizedAmount;
  const secondCardAmount = topUpAmountOf(ctx, merchant, payment);
  const last = payment.allocations.at(-1);
  return {
    approvedAmount: payment.authorizedAmount,
    remainingAmount,
    canAddCard: canSplit(session, merchant) && secondCardAmount >= minimumChargeOf(ctx, merchant),
    secondCardAmount,
    canAccept: payment.partialAuthorization,
    declinedCard: last?.topUp ? holderAllocationView(session, payment, last) : null,
  };
}

async function methodsOf(
  ctx: Context,
  session: Session,
  merchant: Merchant,
): Promise<Pick<CheckoutView, "paymentMethods" | "paymentMethod" | "setup">> {
  const { customerId, paymentMethodId, latestSetup, status } = session;
  const mayShowEntries =
    seesWallet(session) || hasMode(session, "PAYMENT_METHOD_DISPLAY") || session.payer.kind === "AGENT";
  const wallet = mayShowEntries || latestSetup ? await walletOf(ctx, customerId) : [];
  const entry = (id: string | null): (typeof wallet)[number] | null =>
    wallet.find((method) => answersTo(method, id)) ?? null;
  const setup =
    latestSetup &&
    holderSetupView(
      ctx,
      session,
      { ...latestSetup, paymentMethod: entry(latestSetup.paymentMethodId) },
      merchant.connectedAccountId,
    );
  // Once a bill is paid, its receipt says what paid it, and the wallet is no longer shown.
  const named = mayShowEntries && (status === "CREATED" || !session.bill) ? entry(paymentMethodId) : null;
  const added = setup?.paymentMethodId === paymentMethodId ? setup.paymentMethod : null;
  const offered = status === "CREATED" && seesWallet(session) ? wallet : [];
  return {
    paymentMethods: offered
      .filter((method) => hasMode(session, "WALLET") || offersSavedMethod(session, merchant, method))
      .map((method) => holderMethodView(ctx, session, method)),
    paymentMethod: added ?? (named && holderMethodView(ctx, session, named)),
    setup,
  };
}

/** What any holder of the id may see, however the session ended: its status, and the merchant's name and look. */
function bareView(ctx: Context, session: Session, merchant: Merchant): CheckoutView {
  const { status, expiresAt, config } = session;
  const { id, embedOrigins, manufacturerCards } = merchant;
  return {
    status,
    step: stepOf(session),
    expiresAt: expiresAt.toISOString(),
    expiresInMs: Math.max(0, elapsedMs(ctx.clock.now(), expiresAt)),
    canExtend: expiresAt < lastPossibleExpiry(session),
    modes: config.modes,
    channels: channelsOf(session, merchant),
    language: config.options.preferredLanguage,
    timeZone: timeZoneOf(ctx, merchant),
    privacyPolicyUrl: config.privacyPolicyUrl ?? null,
    returnUrl: config.returnUrl ?? null,
    appearance: session.appearance,
    merchant: {
      id,
      name: config.merchant?.name ?? holderMerchantName(session, merchant),
      embedOrigins,
      manufacturerCards,
    },
    notice: null,
    customer: { id: NIL, guest: true, name: null, email: null },
    agent: null,
    agentTools: null,
    isLink: session.payer.kind === "LINK",
    isFromBillPage: isFromBillPage(session),
    nothingToPay: null,
    canEmailReceipt: ctx.settings.mail !== null,
    canEmailReceiptToBill: false,
    canSave: false,
    canSplit: false,
    asksPartialApproval: false,
    minimumCharge: minimumChargeOf(ctx, merchant),
    bill: null,
    paymentMethods: [],
    paymentMethod: null,
    payment: null,
    attemptsSeen: 0,
    triesLeft: 0,
    partialApproval: null,
    setup: null,
    processor: { publishableKey: ctx.settings.stripe.publishableKey, scriptUrl: ctx.settings.stripe.scriptUrl },
  };
}

/** What the holder of a session's id sees, through the API and on Tandem's own screens alike. */
export async function checkoutView(ctx: Context, session: Session): Promise<CheckoutView> {
  const merchant = await merchantById(ctx, session.merchantId);
  const bare = bareView(ctx, session, merchant);
  if (!showsDetails(session, ctx.clock.now())) return { ...bare, nothingToPay: await nothingToPayOf(ctx, session) };
  const { bill, config, payer, status } = session;
  const [customer, methods, patientBill] = await Promise.all([
    ctx.db.customer.findUniqueOrThrow({ where: { id: session.customerId } }),
    methodsOf(ctx, session, merchant),
    holderBillFacts(ctx, session),
  ]);
  const payment = visiblePaymentOf(session);
  const partialApproval = partialApprovalOf(ctx, session, merchant);
  const attemptsSeen = bill ? (session.billPayment?.attempt ?? 0) : 0;
  return {
    ...bare,
    ...methods,
    notice: bill && merchant.noticeInCheckout ? { en: noticeOf(merchant, "en"), es: noticeOf(merchant, "es") } : null,
    customer: seesOnlyAmounts(session)
      ? bare.customer
      : {
          id: customer.id,
          guest: customer.guest,
          // A link may have reached a stranger.
          name: payer.kind === "LINK" ? null : customer.name,
          email: payer.kind === "AGENT" && status === "CREATED" ? customer.email : null,
        },
    agent: holderAgentView(session),
    agentTools: await agentToolsOf(ctx, session, merchant, customer),
    canEmailReceiptToBill: bare.canEmailReceipt && patientBill?.hasEmail === true && maySendReceiptToBill(ctx, session),
    canSave: !customer.guest && !config.options.saveDisabled,
    canSplit: hasMode(session, "PAYMENT", "PAYMENT_WITH_WALLET") && canSplit(session, merchant),
    asksPartialApproval:
      bill !== null &&
      asksPartialApproval(ctx, session, merchant, {
        amount: bill.amount,
        healthcare: healthcareOf(bill.paymentDetails),
      }),
    bill: bill && {
      amount: bill.amount,
      merchantTransactionId: holderTransactionId(session, bill.merchantTransactionId),
      reference: patientBill ? patientBill.reference : bill.merchantTransactionId,
      description: bill.description ?? null,
      authorizeCard: bill.authorizeCard,
      healthcare: holderHealthcare(session, healthcareOf(bill.paymentDetails)),
      lineItems: linesOf(ctx, bill)?.map((line) => holderLineView(session, line)) ?? null,
    },
    payment: payment && holderPaymentView(ctx, session, payment, merchant),
    attemptsSeen,
    triesLeft:
      (bill && session.billPayment ? attemptsLeft(session.billPayment) : MAX_ATTEMPTS) + (partialApproval ? 1 : 0),
    partialApproval,
  };
}
