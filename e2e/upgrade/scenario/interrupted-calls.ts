import { randomUUID } from "node:crypto";
import { expect } from "@playwright/test";
import { type ApiReply, WEB_CONSENT } from "@/testing/merchant-client";
import { openCheckout, pressPay } from "./checkouts";
import type { Clinic } from "./merchant";
import { bankWallet, FULL_BILL } from "./payments";

const AT_ONCE = { Prefer: "respond-async" };
const CHARGE = "/v1/payment_intents";
/** The `stripe` package sends a request once more when its connection is cut. */
const SENDS_PER_CALL = 2;

interface Work {
  /** The processor's path, which the fault strikes. */
  path: string;
  /** How many calls it makes there, if more than one. */
  calls?: number;
  /** Gives the address at which the merchant follows it. */
  begin(): Promise<string>;
  endsAs: string;
}

/** One piece of work for each call that carries an idempotency key, and for each way of making a charge or a set-up. */
async function prepareWork(clinic: Clinic): Promise<Record<string, Work>> {
  const { merchant } = clinic;
  const cards = await merchant.wallet("pm_card_visa", "pm_card_mastercard");
  const declining = await merchant.wallet("pm_card_visa", "pm_card_chargeCustomerFail");
  const bank = await bankWallet(clinic);
  const { customer } = cards;
  const agent = { userId: "agent-7" };
  const [toCapture, toCancel, toRefund] = await Promise.all(
    [true, true, false].map(async (authorizeCard) => (await merchant.pay(cards, [2000], { authorizeCard })).data),
  );
  const checkout = await openCheckout(clinic, { payment: FULL_BILL });

  const work = (path: string, endsAs: string, send: () => Promise<ApiReply>, calls = 1): Work => ({
    path,
    endsAs,
    calls,
    begin: async () => (await send()).body.url,
  });
  const post = (path: string, body: object) => () =>
    merchant.post(path, { merchantTransactionId: randomUUID(), ...body }, AT_ONCE);
  const pay = (wallet: typeof cards, amounts: number[], more = {}) =>
    post("/v2/payments", merchant.paymentRequest(wallet, amounts, { ...FULL_BILL, ...more }));
  const save = (vendorPaymentMethodId: string, more = {}) =>
    post("/v2/token/setup-payment-methods", { customer, paymentMethod: { vendorPaymentMethodId }, ...more });
  const newCard = { vendorPaymentMethodId: "pm_card_discover", savePaymentMethod: true };
  const part = { paymentAllocations: [{ id: toCapture.paymentAllocations[0].id, amount: 1500 }] };
  const reason = { paymentCancellationReason: "ABANDONED" };

  return {
    charge: work(CHARGE, "COMPLETED", pay(cards, [1000])),
    split: work(CHARGE, "COMPLETED", pay(cards, [600, 400]), 2),
    hold: work(CHARGE, "AUTHORIZED", pay(cards, [1000], { authorizeCard: true, partialAuthorization: true })),
    "phone order": work(CHARGE, "COMPLETED", pay(cards, [1000], { agent })),
    debit: work(CHARGE, "COMPLETED", pay(bank, [1000], { consent: WEB_CONSENT })),
    "charge of a new card": work(
      CHARGE,
      "COMPLETED",
      post("/v2/token/payments", {
        customer,
        amount: 1000,
        paymentAllocations: [{ amount: 1000, paymentMethod: newCard }],
      }),
    ),
    "charge at a checkout": {
      path: CHARGE,
      endsAs: "COMPLETED",
      begin: () => pressPay(checkout, "pm_card_visa").then(() => `/v2/sessions/${checkout.sessionId}`),
    },
    capture: work(`${CHARGE}/*/capture`, "COMPLETED", post(`/v2/payments/${toCapture.id}/capture`, part)),
    cancel: work(`${CHARGE}/*/cancel`, "CANCELLED", post(`/v2/payments/${toCancel.id}/cancel`, reason)),
    rollback: work(`${CHARGE}/*/cancel`, "FAILED", pay(declining, [600, 400])),
    refund: work(
      "/v1/refunds",
      "COMPLETED",
      post("/v2/refunds", { paymentId: toRefund.id, amount: 500, reason: "DUPLICATE" }),
    ),
    credit: work(
      "/v1/credits",
      "COMPLETED",
      post("/v2/refunds", { customer, paymentMethodId: cards.ids[0], amount: 300 }),
    ),
    "set-up of a card": work("/v1/setup_intents", "COMPLETED", save("pm_card_amex")),
    "set-up by an agent": work("/v1/setup_intents", "COMPLETED", save("pm_card_jcb", { agent })),
    "set-up of an account": work(
      "/v1/setup_intents",
      "COMPLETED",
      save("pm_usBankAccount_success", { consent: WEB_CONSENT }),
    ),
  };
}

/** Begins each piece of work, and waits until the fault has struck all its calls. */
async function interrupt({ sandbox }: Clinic, effect: string, works: Record<string, Work>) {
  const begun = [];
  for (const path of new Set(Object.values(works).map((each) => each.path))) {
    const group = Object.entries(works).filter(([, each]) => each.path === path);
    const calls = group.reduce((sum, [, each]) => sum + (each.calls ?? 1), 0);
    await sandbox.fault("POST", path, effect, { times: calls * SENDS_PER_CALL });
    const urls = await Promise.all(group.map(([, each]) => each.begin()));
    await expect.poll(() => sandbox.control("/faults"), `${effect} at ${path}`).toEqual([]);
    begun.push(
      ...group.map(([name, { endsAs }], place) => ({ name: `${name} (${effect})`, url: urls[place]!, endsAs })),
    );
  }
  return begun;
}

async function statusesOf({ merchant }: Clinic, interrupted: Interrupted) {
  const statuses = interrupted.map(async ({ name, url }) => [name, (await merchant.get(url)).data?.status]);
  return Object.fromEntries(await Promise.all(statuses));
}

type Interrupted = Awaited<ReturnType<typeof interrupt>>;

/** Leaves each kind of call unanswered twice: once after the processor did the work, and once before. Needs no worker. */
export async function interruptCalls(clinic: Clinic) {
  const interrupted = [
    ...(await interrupt(clinic, "drop-response", await prepareWork(clinic))),
    ...(await interrupt(clinic, "drop-request", await prepareWork(clinic))),
  ];
  for (const [name, status] of Object.entries(await statusesOf(clinic, interrupted)))
    expect(status, name).toMatch(/^(PENDING|CREATED)$/);
  return interrupted;
}

export async function expectFinished(clinic: Clinic, interrupted: Interrupted) {
  const wanted = Object.fromEntries(interrupted.map(({ name, endsAs }) => [name, endsAs]));
  await expect.poll(() => statusesOf(clinic, interrupted)).toEqual(wanted);
}
