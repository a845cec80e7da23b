import type { Channel } from "@/prisma/generated/enums";
import { customerById } from "../customers/customers";
import { activeMerchant, type Merchant } from "../merchants/merchants";
import { draftAttempt } from "../payments/attempt";
import { isSameCustomer } from "../payments/create";
import { driveAndWait } from "../payments/engine";
import { canTryAgain, type Payment, sumOf } from "../payments/model";
import { record, type Recorded } from "../payments/record";
import { type AllocationRequest, type Bill, SHARES_MUST_SUM } from "../payments/requests";
import { resolveShares, type Share } from "../payments/shares";
import { findPaymentByTransaction } from "../payments/store";
import type { Context } from "../platform/context";
import type { Consent } from "../platform/fields";
import { invalidField, Problem, unavailable } from "../platform/problems";
import { requireProcessor } from "../processor/ask";
import type { Holder } from "../wallet/tokens";
import { noteActivity } from "./activity";
import { loadSession, requireOpen } from "./close";
import { isAgentsOwn, type Session } from "./model";
import { canSplit, channelOfNewMethod, offersSavedMethod, requireMode } from "./permissions";

const MOST_RACES = 5;

export type CheckoutShare = AllocationRequest & {
  /** Set by the server alone, for a token that came from a confirmed call. */
  keyedByPhone?: boolean;
};

/** All that a shopper or agent chooses. The rest is the session's. */
export interface Choice {
  paymentAllocations: CheckoutShare[];
  consent?: Consent;
  /** False if the caller cannot show a 3-D Secure challenge. */
  authRequired: boolean;
  /** The attempts that the screen knew of. If there has been another since, this is a double click or a stale tab, and nothing is charged. */
  attemptsSeen?: number;
}

export async function holderOf(ctx: Context, session: Session): Promise<Holder> {
  const [merchant, customer] = await Promise.all([
    activeMerchant(ctx, session.merchantId),
    customerById(ctx, session.customerId),
  ]);
  return { merchant, customer, agent: session.agent };
}

/** Resolves the shares within what the session allows, and names the channel that the payment came through. */
export async function allowedShares(
  ctx: Context,
  session: Session,
  holder: Holder,
  requests: CheckoutShare[],
): Promise<{ shares: Share[]; channel: Channel }> {
  if (requests.some(({ paymentMethodId }) => paymentMethodId)) requireMode(session, "PAYMENT_WITH_WALLET");
  requireProcessor(ctx);
  const shares = await resolveShares(ctx, holder, requests);
  const channels = shares.flatMap(({ method, paymentMethodId }, index) => {
    if (!paymentMethodId)
      return channelOfNewMethod(session, holder.merchant, method, requests[index]?.keyedByPhone ?? false);
    if (offersSavedMethod(session, holder.merchant, method)) return [];
    throw new Problem("feature-off", "This kind of payment method is not allowed in this checkout session");
  });
  return {
    shares: session.config.options.saveDisabled ? shares.map((share) => ({ ...share, saveAs: null })) : shares,
    channel: session.linkChannel ?? channels.find((channel) => channel !== "WEBFORM") ?? "WEBFORM",
  };
}

function checkSplit(session: Session, merchant: Merchant): void {
  requireMode(session, "PAYMENT_WITH_WALLET");
  if (!canSplit(session, merchant))
    throw new Problem("feature-off", "Split tender is not turned on for this checkout session");
}

async function beginAttempt(
  ctx: Context,
  session: Session,
  bill: Bill,
  choice: Choice,
  failed: Payment | null,
): Promise<Recorded | null> {
  const holder = await holderOf(ctx, session);
  if (failed && !(await isSameCustomer(ctx, failed, holder.customer))) throw new Problem("transaction-conflict");
  if (choice.paymentAllocations.length > 1) checkSplit(session, holder.merchant);
  const { shares, channel } = await allowedShares(ctx, session, holder, choice.paymentAllocations);
  const onPartial = session.config.options.onPartialAuthorization;
  const order = {
    ...holder,
    // An issuer that is not asked for a partial approval declines instead, and no hold has to be released.
    bill: {
      ...bill,
      partialAuthorization: bill.partialAuthorization && (onPartial !== "DECLINE" || session.apiVersion === 1),
    },
    consent: choice.consent ?? null,
    source: session.source,
    channel,
    shopperPresent: choice.authRequired && !isAgentsOwn(session),
    askOnPartialApproval: onPartial === "ASK" && session.apiVersion > 1,
  };
  const draft = draftAttempt(ctx, order, shares, failed);
  return record(ctx, failed, draft, (tx) => noteActivity(tx, session, ctx.clock.now(), draft.id));
}

/** Starts an attempt, unless one is under way or has succeeded: then, however often it is called, it returns that one. */
export async function payCheckout(ctx: Context, known: Session, choice: Choice, waitMs: number): Promise<Payment> {
  requireMode(known, "PAYMENT", "PAYMENT_WITH_WALLET");
  const { bill } = known;
  if (!bill) throw new Problem("forbidden", "This checkout session has no payment");
  requireOpen(known);
  if (sumOf(choice.paymentAllocations, ({ amount }) => amount) !== bill.amount)
    throw invalidField("/paymentAllocations", SHARES_MUST_SUM);

  let session = known;
  let attemptsSeen = choice.attemptsSeen;
  for (let race = 0; race < MOST_RACES; race++) {
    const existing = await findPaymentByTransaction(ctx, session.merchantId, bill.merchantTransactionId);
    if (existing && (existing.status !== "FAILED" || (attemptsSeen !== undefined && existing.attempt > attemptsSeen))) {
      // The merchant's own call may have taken this transaction id for somebody else.
      if (existing.customerId !== session.customerId && existing.status !== "FAILED")
        throw new Problem("transaction-conflict");
      return driveAndWait(ctx, { payment: existing, begun: [] }, waitMs);
    }
    requireOpen(session);
    if (existing && !canTryAgain(existing)) throw new Problem("attempts-used-up");
    attemptsSeen = existing?.attempt ?? 0;
    const recorded = await beginAttempt(ctx, session, bill, choice, existing);
    if (recorded) return driveAndWait(ctx, recorded, waitMs);
    session = await loadSession(ctx, session.id);
  }
  throw unavailable("The checkout session is being changed by other requests. Try again.");
}
