import { setTimeout as sleep } from "node:timers/promises";
import type { ApiReply, MerchantClient } from "@/testing/merchant-client";
import type { Gateway } from "@/testing/start-gateway";
import type { Dice } from "../dice";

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

export interface Payer {
  merchant: MerchantClient;
  customer: { hsid: string };
  cards: Record<Card, string>;
}

/** One bill, and all that is done about it. */
export interface Scene extends Payer {
  gateway: Gateway;
  dice: Dice;
  merchantTransactionId: string;
  /** Goes on in the next round, seconds or days from now. */
  later(step: () => Promise<unknown>): void;
}

export interface SeenPayment {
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

const MOST_SENDS = 8;

/** Repeats a request, as a merchant should, while the gateway is unavailable or the token has run out. */
export async function insist(scene: Scene, send: () => Promise<ApiReply>): Promise<ApiReply> {
  for (let sends = 1; ; sends++) {
    if (sends === MOST_SENDS) return send();
    // It throws if the gateway is unavailable when a token is asked for.
    const reply = await send().catch(() => undefined);
    if (reply && ![401, 503].includes(reply.status)) return reply;
    if (reply?.status !== 503) scene.merchant.forgetToken();
    await sleep(100 * sends);
  }
}

export function post(scene: Scene, path: string, body: object): Promise<ApiReply> {
  const Prefer = scene.dice.weighted({ "wait=10": 2, "wait=3": 7, "respond-async": 1 });
  return insist(scene, () => scene.merchant.post(path, body, { Prefer }));
}

/** Now and then sends the same request twice at once. */
export async function postImpatiently(scene: Scene, path: string, body: object): Promise<ApiReply> {
  const [reply] = await Promise.all([post(scene, path, body), scene.dice.chance(0.15) && post(scene, path, body)]);
  return reply;
}

export function split({ dice }: Scene, amount: number, count: number): number[] {
  const first = dice.between(100, amount - 100);
  return count === 1 ? [amount] : [first, amount - first];
}

/** `count` different saved cards that share `amount`. */
export function savedShares(scene: Scene, amount: number, count: number, first?: Card): object[] {
  const chosen = new Set<Card>(first && [first]);
  while (chosen.size < count) chosen.add(scene.dice.weighted(CARDS));
  const amounts = split(scene, amount, count);
  return [...chosen].map((card, index) => ({ amount: amounts[index], paymentMethodId: scene.cards[card] }));
}

/** Someone acts in the processor's own dashboard. It may be refused, or meet a fault. */
export function byHand(call: Promise<unknown>): Promise<unknown> {
  return call.catch(() => undefined);
}
