import type { Channel } from "@/prisma/generated/enums";
import { checkoutDigest } from "@/server/core/install/marks";
import { resolveAllocations, type ResolvedAllocation } from "@/server/core/payments/allocations";
import { draftAttempt } from "@/server/core/payments/attempt";
import { isSameCustomer } from "@/server/core/payments/create";
import { commitPayment, type Committed } from "@/server/core/payments/engine/commit";
import { driveAndWait } from "@/server/core/payments/engine/drive";
import { isUnpaid, attemptsLeft, type Payment } from "@/server/core/payments/model";
import { type AllocationRequest, ALLOCATIONS_MUST_SUM, type Bill } from "@/server/core/payments/requests";
import { type Consent, withWording } from "@/server/core/wallet/consent";
import { isCustomerPresent } from "@/server/core/wallet/payer";
import type { WalletOwner } from "@/server/core/wallet/tokens";
import { requireProcessor } from "@/server/outside/processor/call";
import type { Context } from "@/server/platform/context";
import { sumOf } from "@/server/platform/money";
import { invalidField, Problem } from "@/server/platform/problems";
import { retryOnConflict } from "@/server/platform/retry-on-conflict";
import { noteActivity } from "../sessions/activity";
import { visibleAttemptsOf, visiblePaymentOf } from "../sessions/attempts";
import { SESSION_BUSY } from "../sessions/close";
import type { Session } from "../sessions/model";
import { reloadSession } from "../sessions/open";
import { channelOfNewMethod, offersSavedMethod, requireMode, requireOpen, requireSplit } from "../sessions/permissions";
import { requireProcessorCalls } from "../sessions/processor-calls";
import { walletOwnerOf } from "../sessions/wallet-owner";
import { withinDeclineLimits } from "./decline-limits";
import { followBill } from "./follow-bill";
import { applyScreenRules } from "./screen-rules";

const MAX_TRIES = 5;

export function paidAnotherWay(): Problem {
  return new Problem("transaction-conflict", "This bill is being paid in another way");
}

export type CheckoutAllocation = AllocationRequest & {
  /** Set by the server alone, for a token that came from a confirmed call. */
  keyedByPhone?: boolean;
};

/** All that a shopper or agent chooses. The rest is the session's. */
export interface PaymentChoice {
  paymentAllocations: CheckoutAllocation[];
  consent?: Consent;
  /** False if the client cannot show a 3-D Secure challenge. */
  authRequired: boolean;
  /** The attempts that the screen knew of. If there has been another since, this is a double click or a stale tab, and nothing is charged. */
  attemptsSeen?: number;
  /** Set by the server alone, for a choice that was made on Tandem's own screens. */
  onScreen?: boolean;
  /** Set by the server alone: the IP address of the browser that made the choice. */
  address?: string | null;
}

/** Resolves the allocations within what the session allows, and names the channel that the payment came through. */
export async function resolveCheckoutAllocations(
  ctx: Context,
  session: Session,
  owner: WalletOwner,
  requests: CheckoutAllocation[],
): Promise<{ allocations: ResolvedAllocation[]; channel: Channel }> {
  const requireWalletFor = (chosen: { paymentMethodId?: string | null }[]): void => {
    if (chosen.some(({ paymentMethodId }) => paymentMethodId)) requireMode(session, "PAYMENT_WITH_WALLET");
  };
  requireWalletFor(requests);
  requireProcessor(ctx);
  await requireProcessorCalls(ctx, session, requests.filter(({ paymentMethod }) => paymentMethod).length);
  const allocations = await resolveAllocations(ctx, owner, requests);
  // A token can turn out to stand for a saved method.
  requireWalletFor(allocations);
  const channels = allocations.flatMap(({ method, paymentMethodId }, index) => {
    if (!paymentMethodId)
      return channelOfNewMethod(session, owner.merchant, method, requests[index]?.keyedByPhone ?? false);
    if (offersSavedMethod(session, owner.merchant, method)) return [];
    throw new Problem("feature-off", "This kind of payment method is not allowed in this checkout session");
  });
  return {
    allocations: session.config.options.saveDisabled
      ? allocations.map((allocation) => ({ ...allocation, saveAs: null }))
      : allocations,
    channel: session.linkChannel ?? channels.find((channel) => channel !== "WEBFORM") ?? "WEBFORM",
  };
}

async function beginAttempt(
  ctx: Context,
  session: Session,
  bill: Bill,
  choice: PaymentChoice,
  previous: Payment | null,
): Promise<Committed | null> {
  const owner = await walletOwnerOf(ctx, session);
  if (previous && !(await isSameCustomer(ctx, previous, owner.customer))) throw new Problem("transaction-conflict");
  if (choice.paymentAllocations.length > 1) requireSplit(session, owner.merchant);
  const { allocations, channel } = await resolveCheckoutAllocations(ctx, session, owner, choice.paymentAllocations);
  const onPartial = session.config.options.onPartialAuthorization;
  const attempt = {
    ...owner,
    // An issuer that is not asked for a partial approval declines instead, and no hold has to be released.
    bill: {
      ...bill,
      partialAuthorization: bill.partialAuthorization && (onPartial !== "DECLINE" || session.apiVersion === 1),
    },
    consent: choice.consent ? withWording(choice.consent, bill.consent) : null,
    source: session.source,
    channel,
    authRequired: choice.authRequired,
    askOnPartialApproval: onPartial === "ASK" && session.apiVersion > 1,
  };
  const draft = draftAttempt(ctx, attempt, allocations, previous);
  draft.begunIn = [session.id, ...(session.parentId ? [session.parentId] : [])].map(checkoutDigest);
  if (choice.onScreen) applyScreenRules(ctx, session, owner.merchant, draft);
  // An agent's address would prove nothing about the cardholder.
  const payerAddress = isCustomerPresent(session.payer.kind) ? choice.address : null;
  return commitPayment(ctx, previous, draft, (tx) =>
    noteActivity(tx, session, ctx.clock.now(), { id: draft.id, attempt: draft.attempt, payerAddress }),
  );
}

/** The bill's payment once the hold of an earlier session's abandoned attempt has been released. */
async function afterRelease(ctx: Context, payment: Payment | null, waitMs: number): Promise<Payment | null> {
  if (payment?.status !== "PENDING" || !payment.abandonedAt) return payment;
  return driveAndWait(ctx, { payment, begun: [] }, waitMs);
}

/**
 * Starts an attempt, unless one of this session's is under way or has succeeded: then, however often it is called, it
 * returns that one.
 */
export async function payCheckout(
  ctx: Context,
  known: Session,
  choice: PaymentChoice,
  waitMs: number,
): Promise<Payment> {
  requireMode(known, "PAYMENT", "PAYMENT_WITH_WALLET");
  const { bill } = known;
  if (!bill) throw new Problem("forbidden", "This checkout session has no payment");
  requireOpen(known);
  if (sumOf(choice.paymentAllocations, ({ amount }) => amount) !== bill.amount)
    throw invalidField("/paymentAllocations", ALLOCATIONS_MUST_SUM, "mismatch");

  let attemptsSeen = choice.attemptsSeen;
  return retryOnConflict(MAX_TRIES, SESSION_BUSY, async (isRetry) => {
    const session = isRetry ? await reloadSession(ctx, known) : known;
    const visible = visiblePaymentOf(session);
    const isRepeat = visibleAttemptsOf(session).some((number) => number > (attemptsSeen ?? Infinity));
    if (visible && (isRepeat || !isUnpaid(visible))) return driveAndWait(ctx, { payment: visible, begun: [] }, waitMs);
    requireOpen(session);
    const existing = await afterRelease(ctx, session.billPayment, waitMs);
    if (existing && (isRepeat || !isUnpaid(existing))) throw paidAnotherWay();
    if (existing && attemptsLeft(existing) <= 0) throw new Problem("attempts-used-up");
    attemptsSeen = existing?.attempt ?? 0;
    return withinDeclineLimits(ctx, session, async () => {
      const committed = await beginAttempt(ctx, session, bill, choice, existing).catch(async (error: unknown) => {
        await followBill(ctx, session, error);
        throw error;
      });
      return committed && driveAndWait(ctx, committed, waitMs);
    });
  });
}
