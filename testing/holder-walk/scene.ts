import { randomBytes, randomUUID } from "node:crypto";
import { expect } from "vitest";
import { keyOf } from "@/server/backoffice/console/open-checkouts";
import { checkReply } from "../contract";
import { callAsHolder } from "../holder";
import { send } from "../merchant-client";
import { type SignedIn, signedIn } from "../staff";
import type { Gateway } from "../start-gateway";
import type { Holder } from "./holders";
import { createMarks, type Secret } from "./marks";

export const AMOUNT = 73_219;

const unique = (word: string) => `${word}${randomBytes(5).toString("hex")}`;

/** Checking a password is slow, so scenes share an agent for as long as that sign-in lasts. */
const agents = new WeakMap<Gateway, SignedIn>();

async function agentOf(gateway: Gateway) {
  const known = agents.get(gateway);
  if (known && (await known.attempt("console.identifierKinds")).status === 200) return known;
  const columns = { name: "Agentfirst Agentlast", agentUserId: unique("desk"), isAccessVerified: true };
  const agent = await signedIn(gateway.ctx, "AGENT", gateway.merchant.id, columns);
  agents.set(gateway, agent);
  return agent;
}

/**
 * One patient's bill, with a mark in all that is private, and an open session in the hands of `holder`. The merchant and
 * an earlier session have each failed to pay the bill already, so there is always something that isn't the holder's.
 */
export async function openScene(gateway: Gateway, holder: Holder, { holds = false, byApi = false } = {}) {
  const { ctx, merchant } = gateway;
  const marks = createMarks();
  const mark = (secret: Secret, word: string) => marks.plant(secret, unique(word));
  const card = (secret: Secret, name: string, more = {}) => ({
    vendorPaymentMethodId: `pm_card_${name}`,
    paymentMethodDetails: { nameOnCard: mark(secret, "Cardholder") },
    ...more,
  });

  const customer = {
    name: mark("the patient's name", "Patient"),
    email: `${mark("how to reach the patient", "inbox")}@example.com`,
    phoneNumber: { countryCode: "1", number: marks.plant("how to reach the patient", "6125550142") },
    ...(holder !== "guest" && { hsid: marks.plant("the patient's identifier", randomUUID()) }),
  };
  const bill = {
    amount: AMOUNT,
    merchantTransactionId: mark("the bill", "reference"),
    description: mark("the bill", "Prescription"),
    metadata: { ward: mark("the merchant's metadata", "oncology") },
    authorizeCard: holds,
    partialAuthorization: holds,
  };
  for (const amount of [`${AMOUNT}`, `${AMOUNT / 100}`]) marks.plant("the bill", amount);

  async function save() {
    const paymentMethod = card("the wallet", "mastercard", { nickname: mark("the wallet", "Nickname") });
    const { data } = await merchant.post("/v2/token/setup-payment-methods", { customer, paymentMethod });
    marks.plant("the wallet", data.paymentMethodId);
    return { id: data.paymentMethodId, token: data.paymentMethod.vendorPaymentMethodId, setupId: data.id };
  }
  // A guest has no wallet, so they try for a stranger's card.
  const saved = await (holder === "guest" ? strangersCard(gateway) : save());

  const readPayment = async () =>
    (await merchant.get(`/v2/payments?merchantTransactionId=${bill.merchantTransactionId}`)).data;

  /** Marks the latest attempt, as the merchant sees it. */
  async function markAttempt(whose: "own" | "other") {
    const payment = await readPayment();
    const isOwn = whose === "own";
    marks.plant("the bill", payment.id);
    for (const { id, vendorPaymentId, nextAction } of payment.paymentAllocations) {
      for (const value of [id, vendorPaymentId])
        marks.plant(isOwn ? "the session's own attempt" : "someone else's attempt", value);
      marks.plant(isOwn ? "the session's own attempt" : "someone else's attempt", nextAction?.url);
      marks.plant(isOwn ? "the session's own client secret" : "someone else's client secret", nextAction?.clientSecret);
    }
    return payment;
  }

  /** A step of the scene, which has to work. */
  async function step(id: string, path: string, input?: unknown) {
    const { refusal, data } = await callAsHolder(ctx, id, path, input);
    expect(refusal, `${path} while setting the scene`).toBeNull();
    return data.view ?? data;
  }

  async function payIn(id: string, whose: "own" | "other", name: string, more = {}) {
    const paymentMethod = card(whose === "own" ? "the session's own attempt" : "someone else's method", name, more);
    const { attemptsSeen } = await step(id, "view");
    await step(id, "pay", { shares: [{ amount: AMOUNT, method: { paymentMethod } }], attemptsSeen });
    return markAttempt(whose);
  }

  async function payAsMerchant(name: string) {
    const paymentAllocations = [{ amount: AMOUNT, paymentMethod: card("someone else's method", name) }];
    await merchant.post("/v2/token/payments", { ...bill, customer, paymentAllocations });
    return markAttempt("other");
  }

  async function newSession(modes = [holder === "guest" ? "PAYMENT" : "PAYMENT_WITH_WALLET"]): Promise<string> {
    const payment = modes.includes("WALLET") ? undefined : bill;
    const { status, body, data } = await merchant.post("/v2/sessions", { customer, payment, config: { modes } });
    expect(status, body.detail).toBe(202);
    return data.checkoutSessionId;
  }

  const { id: paymentId, customer: stored } = await payAsMerchant("visa_chargeDeclined");
  marks.plant("the customer's id", stored.id);
  const earlier = await newSession();
  await payIn(earlier, "other", "authenticationRequired");
  await step(earlier, "resume", { giveUp: true });

  const agent = holder === "agent" || holder === "link" ? await agentOf(gateway) : undefined;

  async function openInConsole(staff: SignedIn) {
    const { description, merchantTransactionId: reference } = bill;
    await staff.call("console.openPayment", {
      callerId: stored.id,
      amount: AMOUNT,
      description,
      reference,
      hold: holds,
      confirmed: { end: [keyOf({ id: earlier })] },
    });
    const where = { merchantTransactionId: reference, status: "CREATED" } as const;
    const session = await ctx.db.checkoutSession.findFirstOrThrow({ where });
    const { userId, firstName, lastName } = session.agent as Record<string, string>;
    marks.plant("the agent's user id", userId);
    for (const name of [firstName, lastName, staff.email]) marks.plant("the agent's name", name);
    return session.id;
  }

  async function openByApi() {
    const [firstName, lastName] = ["First", "Last"].map((word) => mark("the agent's name", word));
    const named = { userId: mark("the agent's user id", "desk"), firstName, lastName, isAccessVerified: true };
    const request = { customer, payment: bill, agent: named, config: { modes: ["PAYMENT_WITH_WALLET"] } };
    return (await merchant.checkout(request)).id;
  }

  async function sendLink(parentId: string): Promise<string> {
    const recipient = `${mark("how to reach the patient", "recipient")}@example.com`;
    await step(parentId, "links.send", { mode: "EMAIL_TO_PAY", recipient, language: "en" });
    return (await merchant.get(`/v2/sessions/${parentId}`)).data.childSession.checkoutSessionId;
  }

  const rootId = agent
    ? await (byApi ? openByApi() : openInConsole(agent))
    : await newSession(holder === "wallet" ? ["WALLET", "PAYMENT_METHOD_SELECT"] : undefined);
  const linkId = agent && (await sendLink(rootId));
  const id = holder === "link" ? linkId! : rootId;
  marks.plant("the customer's id", (await merchant.get(`/v2/sessions/${id}`)).data.customer.id);

  let token: string;
  /** A token is taken while the session is open, and again whenever the clock has outrun it. */
  async function renewToken() {
    token = (await send(gateway.url, "GET", `/v2/checkout-sessions/${id}`, undefined, {})).data.accessToken;
  }
  await renewToken();

  return {
    gateway,
    holder,
    marks,
    bill,
    saved,
    agent,
    paymentId,
    customerId: stored.id as string,
    /** What the holder holds. */
    id,
    /** The same, except for a link, whose root is the agent's session. */
    rootId,
    linkId,
    customer,
    card,
    mark,
    markAttempt,
    step,
    payIn,
    payAsMerchant,
    readPayment,
    newSession,
    sendLink,
    renewToken,
    call: (path: string, input?: unknown) => callAsHolder(ctx, id, path, input),
    async rest(method: string, path: string, body?: unknown) {
      const headers = { Authorization: `Bearer ${token}`, "X-Merchant-Id": merchant.id, "X-Checkout-Id": id };
      const reply = await send(gateway.url, method, path, body, headers);
      checkReply(method, path, reply);
      return reply;
    },
    /** Marks the sessions and saved methods that there are by now, since a holder's own call can make more. */
    async markNewRecords() {
      const { rows } = await ctx.pool.query(
        `SELECT 'another session''s id' AS secret, id::text AS value FROM checkout_sessions
           WHERE ("merchantTransactionId" = $1 OR "customerId" = $2) AND id <> $3
         UNION SELECT 'a saved method''s token', "processorMethodId" FROM payment_methods WHERE "customerId" = $2 OR id = $4`,
        [bill.merchantTransactionId, stored.id, id, saved.id],
      );
      for (const { secret, value } of rows) marks.plant(secret, value);
    },
  };
}

async function strangersCard({ merchant }: Gateway) {
  const request = { customer: { hsid: randomUUID() }, paymentMethod: { vendorPaymentMethodId: "pm_card_mastercard" } };
  const { data } = await merchant.post("/v2/token/setup-payment-methods", request);
  return { id: data.paymentMethodId, token: data.paymentMethod.vendorPaymentMethodId, setupId: data.id };
}

export type Scene = Awaited<ReturnType<typeof openScene>>;
