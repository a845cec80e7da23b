import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { Random } from "@/simulation/random";
import { testGateway } from "@/testing/gateway";
import type { ApiReply } from "@/testing/merchant-client";

const gateway = await testGateway();
const { ctx, merchant, sandbox } = gateway;

const CARDS = {
  "4242": "pm_card_visa",
  "4444": "pm_card_mastercard",
  "0005": "pm_card_amex",
  "1117": "pm_card_discover",
};
type Last4 = keyof typeof CARDS;
/** No story saves it again, so a delete of it is final. */
const SPARE = "pm_card_mastercard_debit";
const SEEDS = Array.from({ length: Number(process.env.MERGE_SEEDS ?? 4) }, (_, index) => index + 1);
const REQUESTS_EACH = 10;

function dataOf({ status, body }: ApiReply) {
  expect(status, body.detail).toBeLessThan(300);
  return body.data;
}

/** One patient's two wallets, and a burst of requests that begin at seeded moments of their merge. */
async function race(random: Random) {
  const [local, shared] = [{ metadata: { patientId: randomUUID() } }, { hsid: randomUUID() }];
  const both = { ...local, ...shared };
  const cardOf = new Map<string, Last4>();
  const payments: any[] = [];
  const someCard = () => random.pick(Object.keys(CARDS) as Last4[]);
  const inline = (token: string) => ({ vendorPaymentMethodId: token, default: random.chance(0.4) });
  const save = async (customer: object, paymentMethod: object) =>
    dataOf(await merchant.post("/v2/token/setup-payment-methods", { customer, paymentMethod }));
  async function pay(
    customer: object,
    allocation: object,
    path = "/v2/payments",
    merchantTransactionId = randomUUID(),
  ) {
    const paymentAllocations = [{ amount: 500, ...allocation }];
    const payment = dataOf(
      await merchant.post(path, { merchantTransactionId, amount: 500, customer, paymentAllocations }),
    );
    expect(payment.status).toBe("COMPLETED");
    return payment;
  }

  const sides = [];
  for (const name of [local, shared]) {
    const card = someCard();
    const { paymentMethodId, customer } = await save(name, inline(CARDS[card]));
    cardOf.set(paymentMethodId, card);
    sides.push({ name, paymentMethodId, customerId: customer.id });
  }
  const [localSide, sharedSide] = sides as [(typeof sides)[0], (typeof sides)[0]];
  const spareId = (await save(random.pick([local, shared]), inline(SPARE))).paymentMethodId;
  payments.push(await pay(local, { paymentMethodId: localSide.paymentMethodId }));

  function plan(): () => Promise<unknown> {
    const side = random.pick([localSide, localSide, sharedSide]);
    const [customer, card] = [random.chance(0.3) ? both : side.name, someCard()];
    const [paymentMethod, { paymentMethodId }] = [inline(CARDS[card]), side];
    const stories = {
      merge: async () => dataOf(await merchant.post("/v2/payment-methods/search", { customer: both })),
      pay: async () => payments.push(await pay(customer, { paymentMethodId })),
      async payTwice() {
        const id = randomUUID();
        const [first, second] = await Promise.all(
          [side.name, both].map((name) => pay(name, { paymentMethodId }, undefined, id)),
        );
        expect(second.id).toBe(first.id);
        payments.push(first);
      },
      async payAndSave() {
        const payment = await pay(
          customer,
          { paymentMethod: { ...paymentMethod, savePaymentMethod: true } },
          "/v2/token/payments",
        );
        cardOf.set(payment.paymentAllocations[0].paymentMethod.id, card);
        payments.push(payment);
      },
      save: async () => cardOf.set((await save(customer, paymentMethod)).paymentMethodId, card),
      makeDefault: async () =>
        dataOf(await merchant.patch(`/v2/payment-methods/${paymentMethodId}`, { default: true })),
      openCheckout: () =>
        merchant.checkout({
          customer,
          paymentMethod: { id: paymentMethodId },
          config: { modes: ["PAYMENT_METHOD_DISPLAY"] },
        }),
      refund: async () => dataOf(await merchant.refund({ paymentId: payments[0].id, amount: 10 })),
    };
    return random.pick(Object.values(stories));
  }
  const requests = [
    async () => dataOf(await merchant.post("/v2/payment-methods/search", { customer: both })),
    async () => dataOf(await merchant.call("DELETE", `/v2/payment-methods/${spareId}`)),
    ...Array.from({ length: REQUESTS_EACH }, plan),
  ].map((send) => ({ send, afterMs: random.between(0, 60) }));
  await Promise.all(requests.map(({ send, afterMs }) => ctx.clock.sleep(afterMs).then(send)));
  return { local, shared, cardOf, payments, spareId, pay, formerId: localSide.customerId, id: sharedSide.customerId };
}

async function audit({
  local,
  shared,
  cardOf,
  payments,
  spareId,
  pay,
  formerId,
  id,
}: Awaited<ReturnType<typeof race>>) {
  const walletOf = async (customer: object): Promise<any[]> =>
    dataOf(await merchant.post("/v2/payment-methods/search", { customer }));
  const wallet = await walletOf(shared);
  expect(await walletOf(local)).toEqual(wallet);
  // Each card that this patient saved, once, and no other patient's entry.
  expect(wallet.map(({ last4 }): string => last4).toSorted()).toEqual([...new Set(cardOf.values())].toSorted());
  expect(wallet.filter((method) => !cardOf.has(method.id))).toEqual([]);
  expect(wallet.filter((method) => method.default).length).toBeLessThanOrEqual(1);
  expect((await merchant.get(`/v2/payment-methods/${spareId}`)).status).toBe(404);

  const listed: any[] = dataOf(await merchant.get(`/v2/payments?customerId=${id}&limit=100`));
  expect(listed.map((payment): string => payment.id).toSorted()).toEqual(
    payments.map((payment): string => payment.id).toSorted(),
  );
  const _count = {
    select: {
      payments: true,
      refunds: true,
      setups: true,
      checkoutSessions: true,
      paymentMethods: true,
      identifiers: true,
    },
  };
  const left = await ctx.db.customer.findUniqueOrThrow({ where: { id: formerId }, select: { _count } });
  expect(Object.entries(left._count).filter(([, count]) => count > 0)).toEqual([]);

  for (const [paymentMethodId, last4] of cardOf)
    expect((await pay(local, { paymentMethodId })).paymentAllocations[0].paymentMethod.last4).toBe(last4);
  for (const { id: paymentId } of payments)
    expect(dataOf(await merchant.refund({ paymentId })).status).toBe("COMPLETED");
  return payments.map(({ merchantTransactionId }) => merchantTransactionId);
}

test.each(SEEDS)(
  "merges that race payments, saves and deletes lose, double and misplace nothing (seed %i)",
  async (seed) => {
    const patients = await Promise.all(["first", "second"].map((name) => race(new Random(seed, name))));
    const bills = (await Promise.all(patients.map(audit))).flat();

    const intents = await sandbox.stripe.paymentIntents
      .list({ limit: 100, expand: ["data.latest_charge"] })
      .autoPagingToArray({ limit: 10_000 });
    const charges = intents.filter(({ metadata }) => bills.includes(metadata.merchantTransactionId));
    expect(charges.map(({ latest_charge: charge }: any) => [charge.amount_captured, charge.amount_refunded])).toEqual(
      bills.map(() => [500, 500]),
    );
    expect(gateway.logLines.filter((line) => /deadlock/i.test(line))).toEqual([]);
  },
);
