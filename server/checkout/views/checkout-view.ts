import { z } from "zod";
import { Channel } from "@/prisma/generated/enums";
import { agent } from "@/server/core/merchants/agent";
import { type Merchant, merchantById, minimumChargeOf } from "@/server/core/merchants/merchants";
import { awaitsPartialApprovalChoice } from "@/server/core/payments/engine/decide";
import { isBusy } from "@/server/core/payments/engine/drive";
import { currentAllocations, MAX_ATTEMPTS, type Payment } from "@/server/core/payments/model";
import { findPaymentByTransaction } from "@/server/core/payments/repository";
import { healthcareOf } from "@/server/core/payments/requests";
import { allocationReply, allocationView, paymentReply, paymentView } from "@/server/core/payments/view";
import { walletOf } from "@/server/core/wallet/methods";
import { methodReply, methodView, setupReply, setupView } from "@/server/core/wallet/view";
import { elapsedMs } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { language } from "@/server/platform/fields";
import { channelsOf, hasMode, isAgentsOwn, lastPossibleExpiry, type Session } from "../sessions/model";
import { MODES } from "../sessions/modes";
import { canSplit, offersSavedMethod, seesWallet } from "../sessions/permissions";
import { appearance } from "../sessions/requests";
import { agentToolsOf, agentToolsReply } from "./agent-tools";
import { sessionStatus } from "./merchant-view";

/** Everything that a checkout screen needs, as plain JSON. It holds no session id, so a link never shows its parent's. */
export const checkoutReply = z.object({
  status: sessionStatus,
  step: z
    .enum(["CHOOSE", "PROCESSING", "AUTHENTICATE", "PARTIAL_APPROVAL", "ENDED"])
    .describe("What the session is waiting for. Poll while it is PROCESSING."),
  expiresAt: z.iso.datetime(),
  expiresInMs: z.int(),
  canExtend: z.boolean(),
  modes: z.array(z.enum(MODES)),
  channels: z.object({ card: z.array(z.enum(Channel)), bankAccount: z.array(z.enum(Channel)) }),
  language,
  timeZone: z.string(),
  privacyPolicyUrl: z.string().nullable(),
  returnUrl: z.string().nullable(),
  appearance: appearance.nullable(),
  merchant: z.object({
    id: z.guid(),
    name: z.string(),
    embedOrigins: z.array(z.string()),
    manufacturerCards: z.boolean(),
  }),
  customer: z.object({ id: z.guid(), guest: z.boolean(), name: z.string().nullable(), email: z.string().nullable() }),
  agent: agent.nullable().describe("Null on a link, which the shopper opens."),
  agentTools: agentToolsReply.nullable(),
  isLink: z.boolean(),
  canSave: z.boolean(),
  canSplit: z.boolean(),
  minimumCharge: z.int(),
  bill: z
    .object({
      amount: z.int(),
      merchantTransactionId: z.string(),
      description: z.string().nullable(),
      authorizeCard: z.boolean(),
      healthcare: z.object({ qualified: z.int(), prescription: z.int(), vision: z.int() }).nullable(),
    })
    .nullable(),
  paymentMethods: z.array(methodReply).describe("The wallet, in the modes that show it."),
  paymentMethod: methodReply.nullable().describe("The one named by the merchant, or last chosen or saved."),
  payment: paymentReply.nullable(),
  attemptsSeen: z.int(),
  triesLeft: z.int(),
  partialApproval: z
    .object({
      approvedAmount: z.int(),
      remainingAmount: z.int(),
      canAddCard: z.boolean().describe("False if split tender is off, or the rest is under the minimum charge."),
      declinedCard: allocationReply.nullable(),
    })
    .nullable(),
  setup: setupReply.nullable().describe("The latest try at saving a method."),
  processor: z.object({ publishableKey: z.string(), scriptUrl: z.string() }),
});
export type CheckoutView = z.output<typeof checkoutReply>;

function stepOf(session: Session, payment: Payment | null, setup: CheckoutView["setup"]): CheckoutView["step"] {
  if (session.status !== "CREATED") return "ENDED";
  if (payment?.status === "PENDING") {
    if (awaitsPartialApprovalChoice(payment)) return "PARTIAL_APPROVAL";
    const isChallenged = currentAllocations(payment).some(({ nextAction }) => nextAction?.type === "AUTHENTICATE");
    // An agent watches while the shopper answers the challenge on their link.
    return isChallenged && !isBusy(payment) && !isAgentsOwn(session) ? "AUTHENTICATE" : "PROCESSING";
  }
  if (setup?.status !== "PENDING" || setup.paymentMethodId) return "CHOOSE";
  return setup.nextAction ? "AUTHENTICATE" : "PROCESSING";
}

function partialApprovalOf(
  ctx: Context,
  session: Session,
  merchant: Merchant,
  payment: Payment | null,
): CheckoutView["partialApproval"] {
  if (!payment || !awaitsPartialApprovalChoice(payment)) return null;
  const remainingAmount = payment.amount - payment.authorizedAmount;
  const last = payment.allocations.at(-1);
  return {
    approvedAmount: payment.authorizedAmount,
    remainingAmount,
    canAddCard: canSplit(session, merchant) && remainingAmount >= minimumChargeOf(ctx, merchant),
    declinedCard: last?.topUp ? allocationView(last, payment.status) : null,
  };
}

export async function checkoutView(ctx: Context, known: Session): Promise<CheckoutView> {
  const { bill, config } = known;
  // The payment is read before the session's status, so that a finished payment is never shown on an open checkout.
  const stored = bill && (await findPaymentByTransaction(ctx, known.merchantId, bill.merchantTransactionId));
  const [merchant, wallet, { customer, paymentMethod, setups, status, expiresAt, paymentId }] = await Promise.all([
    merchantById(ctx, known.merchantId),
    seesWallet(known) ? walletOf(ctx, known.customerId) : [],
    ctx.db.checkoutSession.findUniqueOrThrow({
      where: { id: known.id },
      include: {
        customer: true,
        paymentMethod: true,
        setups: { orderBy: { id: "desc" }, take: 1, include: { paymentMethod: true } },
      },
    }),
  ]);
  const session = { ...known, status, expiresAt };
  const isBehind = bill && paymentId && status !== "CREATED" && status !== known.status;
  const latest = isBehind ? await findPaymentByTransaction(ctx, known.merchantId, bill.merchantTransactionId) : stored;
  const payment = latest?.id === paymentId ? latest : null;
  const now = ctx.clock.now();
  const setup = setups[0] ? setupView(setups[0], merchant.connectedAccountId, now) : null;
  const offered = wallet.filter((method) => hasMode(session, "WALLET") || offersSavedMethod(session, merchant, method));
  const attemptsSeen = latest?.attempt ?? 0;
  return {
    status,
    step: stepOf(session, payment, setup),
    expiresAt: expiresAt.toISOString(),
    expiresInMs: Math.max(0, elapsedMs(now, expiresAt)),
    canExtend: expiresAt < lastPossibleExpiry(session),
    modes: config.modes,
    channels: channelsOf(session, merchant),
    language: config.options.preferredLanguage,
    timeZone: ctx.settings.timeZone,
    privacyPolicyUrl: config.privacyPolicyUrl ?? null,
    returnUrl: config.returnUrl ?? null,
    appearance: session.appearance,
    merchant: {
      id: merchant.id,
      name: merchant.name,
      embedOrigins: merchant.embedOrigins,
      manufacturerCards: merchant.manufacturerCards,
    },
    customer: { id: customer.id, guest: customer.guest, name: customer.name, email: customer.email },
    agent: isAgentsOwn(session) ? session.agent : null,
    agentTools: await agentToolsOf(ctx, session, merchant, customer),
    isLink: session.parentId !== null,
    canSave: !customer.guest && !config.options.saveDisabled,
    canSplit: hasMode(session, "PAYMENT_WITH_WALLET") && canSplit(session, merchant),
    minimumCharge: minimumChargeOf(ctx, merchant),
    bill: bill && {
      amount: bill.amount,
      merchantTransactionId: bill.merchantTransactionId,
      description: bill.description ?? null,
      authorizeCard: bill.authorizeCard,
      healthcare: healthcareOf(bill.paymentDetails),
    },
    // Once the session has ended, its id shows the receipt and no longer the wallet.
    paymentMethods: status === "CREATED" ? offered.map((method) => methodView(method, now)) : [],
    paymentMethod: paymentMethod && !paymentMethod.deletedAt ? methodView(paymentMethod, now) : null,
    payment: payment && paymentView(payment, merchant),
    attemptsSeen,
    triesLeft: MAX_ATTEMPTS - attemptsSeen + (payment && awaitsPartialApprovalChoice(payment) ? 1 : 0),
    partialApproval: partialApprovalOf(ctx, session, merchant, payment),
    setup,
    processor: { publishableKey: ctx.settings.stripe.publishableKey, scriptUrl: ctx.settings.stripe.scriptUrl },
  };
}

/** The view for Tandem's own screens. None shows the merchant's metadata, so it stays out of the browser. */
export async function screenView(ctx: Context, session: Session): Promise<CheckoutView> {
  const view = await checkoutView(ctx, session);
  return { ...view, payment: view.payment && { ...view.payment, metadata: null } };
}
