import { isDatabaseUnavailable } from "@/server/platform/database";
import { Problem } from "@/server/platform/problems";
import { cancelSession } from "@/server/checkout/sessions/close";
import type { Session } from "@/server/checkout/sessions/model";
import { acceptPartialApproval, payRemainder } from "@/server/checkout/paying/partial-approval";
import { resumeAfterChallenge } from "@/server/checkout/paying/challenge";
import { type PaymentChoice, payCheckout } from "@/server/checkout/paying/pay";
import { openSession } from "@/server/checkout/sessions/open";
import { followUp } from "./follow-ups";
import {
  CARDS,
  sendWithRetries,
  post,
  savedCardAllocations,
  type StoryContext,
  type PaymentReply,
} from "./story-context";

/** A shopper at the checkout, calling the services that its screens call. */

const WAIT_MS = 3000;
const MAX_SCREENS = 6;

interface Visit extends StoryContext {
  sessionId: string;
  amount: number;
  /** The cents that an HSA/FSA card may pay, if the bill says. */
  eligible?: number;
}

/** A shopper who is refused sees a message, and so does one who meets an outage. Anything else is a bug. */
async function act(visit: Visit, action: (session: Session) => Promise<unknown>): Promise<void> {
  try {
    await action(await openSession(visit.gateway.ctx, visit.sessionId));
  } catch (error) {
    if (!(error instanceof Problem) && !isDatabaseUnavailable(error)) throw error;
  }
}

const giveUp = (visit: Visit): Promise<void> => act(visit, (session) => cancelSession(visit.gateway.ctx, session, 0));

/** An HSA/FSA card, marked or not and perhaps short of funds, for the whole bill, the eligible part or any other. */
function healthcareAllocations(visit: Visit, eligible: number): PaymentChoice["paymentAllocations"] {
  const { random, cards, amount } = visit;
  const share = random.pick([amount, eligible, eligible, random.between(100, amount - 100)]);
  const paymentMethodId = cards[random.weighted({ debit_partialAuthorization: 3, visa: 2 })];
  const healthcare = { amount: share, paymentMethodId, healthcareCard: random.chance(0.6) };
  const otherCard = random.weighted({ mastercard: 6, chargeCustomerFail: 1, authenticationRequired: 2 });
  const other = { amount: amount - share, paymentMethodId: cards[otherCard] };
  if (share === amount) return [healthcare];
  return random.chance(0.7) ? [healthcare, other] : [other, healthcare];
}

function pressPay(visit: Visit, attemptsSeen: number): Promise<unknown> {
  const { random, gateway, amount } = visit;
  const first = random.pick(["authenticationRequired", "debit_partialAuthorization", undefined] as const);
  const allocations = visit.eligible
    ? healthcareAllocations(visit, visit.eligible)
    : (savedCardAllocations(visit, amount, random.chance(0.4) ? 2 : 1, first) as PaymentChoice["paymentAllocations"]);
  const choice = { paymentAllocations: allocations, authRequired: random.chance(0.9), attemptsSeen, onScreen: true };
  const press = (): Promise<void> => act(visit, (session) => payCheckout(gateway.ctx, session, choice, WAIT_MS));
  return Promise.all([press(), random.chance(0.2) && press(), random.chance(0.08) && giveUp(visit)]);
}

async function answerChallenge(visit: Visit, clientSecret: string): Promise<void> {
  const { random, gateway } = visit;
  const answer = async (outcome: string): Promise<string> => {
    const body = JSON.stringify({ clientSecret, outcome });
    return (await fetch(`${gateway.sandbox.url}/challenges`, { method: "POST", body })).text();
  };
  const resume = (abandon: boolean): Promise<void> =>
    act(visit, (session) => resumeAfterChallenge(gateway.ctx, session, abandon, WAIT_MS));
  const endings = {
    approve: () => answer("approve").then(() => resume(false)),
    fail: () => answer("fail").then(() => resume(true)),
    approveAndCloseTab: () => answer("approve"),
    approveWhileCancelling: () => Promise.all([giveUp(visit), answer("approve")]),
    approveWhileGivingUp: () => Promise.all([resume(true), answer("approve")]),
    approveMuchLater: async () => visit.later(() => answer("approve")),
  };
  await random.pick([endings.approve, endings.approve, ...Object.values(endings)])();
}

function answerPartialApproval(visit: Visit, attemptsSeen: number): Promise<unknown> {
  const { random, gateway, cards } = visit;
  const choices = {
    accept: () => act(visit, (session) => acceptPartialApproval(gateway.ctx, session)),
    cancel: () => giveUp(visit),
    addCard: () => {
      const card = { paymentMethodId: cards[random.chance(0.3) ? "chargeCustomerFail" : random.weighted(CARDS)] };
      return act(visit, (session) => payRemainder(gateway.ctx, session, card, { attemptsSeen, waitMs: WAIT_MS }));
    },
  };
  const choose = (): Promise<void> => choices[random.weighted({ accept: 2, cancel: 1, addCard: 5 })]();
  return Promise.all([choose(), random.chance(0.25) && choose()]);
}

async function shop(visit: Visit, screensLeft: number): Promise<void> {
  const { data } = await sendWithRetries(visit, () => visit.merchant.get(`/v2/sessions/${visit.sessionId}`));
  const payment: PaymentReply | undefined = data?.payment;
  if (data?.status !== "CREATED") return followUp(visit, payment);
  // The shopper walks away, and the checkout expires.
  if (screensLeft === 0 || visit.random.chance(0.1)) return;

  const clientSecret = payment?.paymentAllocations?.find((each) => each.nextAction)?.nextAction?.clientSecret;
  if (!payment || payment.status === "FAILED") await pressPay(visit, payment?.attempt ?? 0);
  else if (clientSecret) await answerChallenge(visit, clientSecret);
  else await answerPartialApproval(visit, payment.attempt);
  return shop(visit, screensLeft - 1);
}

async function visitCheckout(story: StoryContext, isPartlyEligible: boolean): Promise<void> {
  const { random, customer, merchantTransactionId } = story;
  const amount = random.between(500, 50_000);
  const holds = random.chance(0.5);
  const eligible = isPartlyEligible ? random.between(200, amount - 100) : undefined;
  const paymentDetails = eligible && { healthcare: { iias: { qualifiedAmount: eligible } } };
  const partialAuthorization = holds && (!isPartlyEligible || random.chance(0.5));
  const request = {
    customer,
    payment: { merchantTransactionId, amount, authorizeCard: holds, partialAuthorization, paymentDetails },
    config: { modes: ["PAYMENT_WITH_WALLET"] },
  };
  const visit = async (): Promise<void> => {
    const sessionId = (await post(story, "/v2/sessions", request)).data?.checkoutSessionId;
    if (sessionId) await shop({ ...story, sessionId, amount, eligible }, MAX_SCREENS);
  };
  // The merchant may send a second link for the same bill, at once or later.
  if (random.chance(0.1)) story.later(visit);
  await Promise.all([visit(), random.chance(0.1) && visit()]);
}

export const checkout = (story: StoryContext): Promise<void> => visitCheckout(story, false);
export const healthcareCheckout = (story: StoryContext): Promise<void> => visitCheckout(story, true);
