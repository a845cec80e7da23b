import { setTimeout as sleep } from "node:timers/promises";
import type { consoleAgent } from "@/testing/console";
import type { ApiReply, MerchantClient } from "@/testing/merchant-client";
import type { Gateway } from "@/testing/start-gateway";
import type { Random } from "../random";

/** Each customer has all of these saved. The weight is how often one is chosen. */
export const CARDS = {
  visa: 9,
  mastercard: 9,
  chargeCustomerFail: 3,
  debit_partialAuthorization: 1,
  authenticationRequired: 1,
  pendingRefund: 2,
  refundFail: 3,
  createDispute: 1,
};
export type Card = keyof typeof CARDS;

export type Agent = Awaited<ReturnType<typeof consoleAgent>>;

export interface Payer {
  merchant: MerchantClient;
  /** Two of the merchant's agents, signed in to the console. */
  agents: Agent[];
  customer: { hsid: string };
  cards: Record<Card, string>;
}

export interface SessionRequest {
  customer: { hsid: string };
  payment: { merchantTransactionId: string; amount: number };
  config?: object;
}

/** What the steps of one story have in common. A story is all that happens to one bill. */
export interface StoryContext extends Payer {
  gateway: Gateway;
  random: Random;
  merchantTransactionId: string;
  /** Runs `step` in the next round, seconds or days from now. */
  later(step: () => Promise<unknown>): void;
  /** Has the patient come back to pay once the faults have stopped. `request` opens a session for the bill. */
  comeBackAtLast(request: SessionRequest): void;
}

export interface PaymentReply {
  id: string;
  status: string;
  amount: number;
  attempt: number;
  paymentAllocations?: {
    id: string;
    authorizedAmount: number;
    capturedAmount: number;
    vendorPaymentId: string;
    nextAction?: { clientSecret?: string };
  }[];
}

const MAX_SENDS = 8;

/** Repeats a request, as a merchant should, while the gateway is unavailable or the token has run out. */
export async function sendWithRetries(story: StoryContext, send: () => Promise<ApiReply>): Promise<ApiReply> {
  for (let sends = 1; ; sends++) {
    if (sends === MAX_SENDS) return send();
    // The client throws, and gives no reply, if the gateway is unavailable when it asks for a token.
    const reply = await send().catch(() => undefined);
    if (reply && ![401, 503].includes(reply.status)) return reply;
    if (reply?.status !== 503) story.merchant.forgetToken();
    await sleep(100 * sends);
  }
}

export function post(story: StoryContext, path: string, body: object): Promise<ApiReply> {
  const Prefer = story.random.weighted({ "wait=10": 2, "wait=3": 7, "respond-async": 1 });
  return sendWithRetries(story, () => story.merchant.post(path, body, { Prefer }));
}

/** Now and then sends the same request twice at once. */
export async function postMaybeTwice(story: StoryContext, path: string, body: object): Promise<ApiReply> {
  const [reply] = await Promise.all([post(story, path, body), story.random.chance(0.15) && post(story, path, body)]);
  return reply;
}

export function split({ random }: StoryContext, amount: number, count: number): number[] {
  const first = random.between(100, amount - 100);
  return count === 1 ? [amount] : [first, amount - first];
}

/** `count` different saved cards that add up to `amount`. */
export function savedCardAllocations(story: StoryContext, amount: number, count: number, first?: Card): object[] {
  const chosen = new Set<Card>(first && [first]);
  while (chosen.size < count) chosen.add(story.random.weighted(CARDS));
  const amounts = split(story, amount, count);
  return [...chosen].map((card, index) => ({ amount: amounts[index], paymentMethodId: story.cards[card] }));
}

/** Someone acts in the processor's own dashboard. It may be refused, or meet a fault. */
export function inProcessorDashboard(call: Promise<unknown>): Promise<unknown> {
  return call.catch(() => undefined);
}
