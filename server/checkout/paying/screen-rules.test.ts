import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { type Gateway, testGateway } from "@/testing/gateway";
import { answerAtBank, callAsHolder } from "@/testing/holder";

const [plain, strict] = [await testGateway(), await testGateway({ strict: true })];
const [HSA, SHORT, VISA] = ["debit_visaHsaProductCode", "debit_partialAuthorization", "visa"];
const NO_MONEY = { captured: 0, held: 0, refunded: 0 };
const HOLD_IN_PART = { authorizeCard: true, partialAuthorization: true };

const eligible = (qualifiedAmount: number) => ({ paymentDetails: { healthcare: { iias: { qualifiedAmount } } } });
const card = (name: string, healthcareCard?: boolean) => ({
  paymentMethod: { vendorPaymentMethodId: `pm_card_${name}`, paymentMethodDetails: { healthcareCard } },
});
const share = (amount: number, name: string, healthcareCard?: boolean) => ({
  amount,
  method: card(name),
  healthcareCard,
});
const qualifiedOf = (payment) =>
  payment.paymentAllocations.map((each) => each.paymentDetails.healthcare.iias.qualifiedAmount);
const capturedOf = (payment) => payment.paymentAllocations.map((each) => each.capturedAmount);

/** A guest's checkout for $180, of which $120 is eligible. */
async function checkout({ bill, ...more }: any = {}, gateway: Gateway = plain) {
  const merchantTransactionId = randomUUID();
  const payment = { amount: 18_000, merchantTransactionId, ...eligible(12_000), ...bill };
  const session = await gateway.merchant.checkout({ payment, ...more });
  async function act(path: string, input?: object) {
    const { attemptsSeen } = await session.view();
    const { data, refusal } = await callAsHolder(gateway.ctx, session.id, path, input && { attemptsSeen, ...input });
    return { ...data?.view, refusal };
  }
  return {
    ...session,
    act,
    pay: (...shares: object[]) => act("pay", { shares }),
    payRest: (name: string, isMarked?: boolean) => act("payRest", { method: card(name, isMarked) }),
    money: () => gateway.sandbox.moneyOf(merchantTransactionId),
    events: async () => (await gateway.webhooks(merchantTransactionId)).map(({ name }) => name),
  };
}

describe.each([
  ["the sandbox", plain],
  ["a new Stripe account", strict],
])("on %s", (_name, gateway) => {
  test("cards marked HSA/FSA are never asked for more than is eligible, and that uses no try", async () => {
    const session = await checkout({}, gateway);
    for (const shares of [
      [{ amount: 18_000, method: card(HSA, true) }],
      [share(12_001, HSA, true), share(5999, VISA)],
      [share(9000, HSA, true), share(9000, VISA, true)],
    ])
      expect(await session.pay(...shares)).toMatchObject({ refusal: "above-eligible-amount", triesLeft: 5 });
    expect(await session.money()).toEqual(NO_MONEY);

    const { payment } = await session.pay(share(13_000, VISA), share(5000, HSA, true));
    expect([payment.status, qualifiedOf(payment)]).toEqual(["COMPLETED", [7000, 5000]]);
  });

  test("with no card marked, the share that equals the eligible amount takes the healthcare amounts", async () => {
    const { payment } = await (await checkout({}, gateway)).pay(share(6000, VISA), share(12_000, HSA));
    expect([payment.status, qualifiedOf(payment)]).toEqual(["COMPLETED", [0, 12_000]]);
  });

  test("a marked card pays all of a bill that is wholly eligible, or has no healthcare amounts", async () => {
    for (const bill of [eligible(18_000), { paymentDetails: undefined }])
      expect((await (await checkout({ bill }, gateway)).pay(share(18_000, HSA, true))).status).toBe("COMPLETED");
  });
});

describe("a partial approval that only the screen asked for", () => {
  test.each([
    ["shopper", {}],
    ["agent", { agent: { userId: randomUUID(), isAccessVerified: true } }],
    ["shopper whose merchant accepts less", { config: { options: { onPartialAuthorization: "ACCEPT" } } }],
  ])("takes nothing from a %s until another card pays the rest", async (_who, more) => {
    const session = await checkout(more);
    const { partialApproval } = await session.pay(share(18_000, HSA));
    expect(partialApproval).toMatchObject({ approvedAmount: 12_000, secondCardAmount: 6000, canAccept: false });
    expect((await session.act("acceptPartial")).refusal).toBe("feature-off");
    expect(await session.money()).toEqual({ ...NO_MONEY, held: 12_000 });
    expect(capturedOf((await session.payRest(VISA)).payment)).toEqual([12_000, 6000]);
  });

  test("keeps its hold through a declined second card, and ends as one sale", async () => {
    const session = await checkout({ agent: { userId: randomUUID(), isAccessVerified: true } });
    await session.pay(share(18_000, HSA));
    expect((await session.payRest("chargeDeclined")).step).toBe("PARTIAL_APPROVAL");
    expect(await session.money()).toEqual({ ...NO_MONEY, held: 12_000 });

    const { payment } = await session.payRest(VISA);
    expect(payment).toMatchObject({ status: "COMPLETED", authorizeCard: false, partialAuthorization: false });
    expect([capturedOf(payment), await session.events()]).toEqual([[12_000, 6000], ["PAYMENT_SUCCEEDED"]]);
  });

  test("is released when the shopper cancels", async () => {
    const session = await checkout();
    await session.pay(share(18_000, HSA));
    await session.act("cancel");
    expect([await session.money(), await session.events()]).toEqual([NO_MONEY, ["PAYMENT_CANCELED"]]);
  });

  test("is released when the shopper walks away", async () => {
    const session = await checkout();
    await session.pay(share(18_000, HSA));
    await plain.advance(20 * 60);
    await expect.poll(session.events).toEqual(["PAYMENT_CANCELED"]);
    expect(await session.money()).toEqual(NO_MONEY);
  });

  test("is not asked for under DECLINE, without healthcare amounts, through REST or on a new account", async () => {
    for (const session of [
      await checkout({ config: { options: { onPartialAuthorization: "DECLINE" } } }),
      await checkout({ bill: { paymentDetails: undefined } }),
      await checkout({}, strict),
    ])
      expect((await session.pay(share(18_000, SHORT))).payment.status).toBe("FAILED");
    const paymentAllocations = [{ amount: 18_000, ...card(HSA) }];
    expect((await (await checkout()).post("/v2/payments", { paymentAllocations })).data.status).toBe("FAILED");
  });

  test("leaves a rest that is raised to the minimum charge, and the first card pays that much less", async () => {
    const { capabilities } = plain.ctx.processor;
    const { minimumCharge } = capabilities;
    capabilities.minimumCharge = 50;
    try {
      const session = await checkout({ bill: eligible(17_980) });
      const { partialApproval } = await session.pay(share(18_000, HSA));
      expect(partialApproval).toMatchObject({ remainingAmount: 20, secondCardAmount: 50, canAddCard: true });
      expect(capturedOf((await session.payRest(VISA)).payment)).toEqual([17_950, 50]);
      expect(await session.money()).toEqual({ ...NO_MONEY, captured: 18_000 });
    } finally {
      capabilities.minimumCharge = minimumCharge;
    }
  });
});

describe("a split whose HSA/FSA card is short", () => {
  test.each([0, 1])("releases the other card, which then pays the whole rest (position %i)", async (position) => {
    const session = await checkout();
    const shares = [share(12_000, SHORT, true), share(6000, VISA)];
    const { partialApproval } = await session.pay(...(position ? shares.reverse() : shares));
    expect(partialApproval).toMatchObject({ approvedAmount: 8400, secondCardAmount: 9600, declinedCard: null });
    expect(await session.money()).toEqual({ ...NO_MONEY, held: 8400 });
    expect((await session.payRest("mastercard", true)).refusal).toBe("above-eligible-amount");

    const { payment } = await session.payRest(VISA);
    expect([capturedOf(payment), qualifiedOf(payment)]).toEqual([
      [8400, 9600],
      [8400, 3600],
    ]);
    expect(await session.events()).toEqual(["PAYMENT_SUCCEEDED"]);
  });

  test("asks for 3-D Secure only once the figures are final", async () => {
    const session = await checkout();
    expect((await session.pay(share(12_000, SHORT, true), share(6000, "authenticationRequired"))).step).toBe(
      "PARTIAL_APPROVAL",
    );
    const { payment } = await session.payRest("authenticationRequired");
    await answerAtBank(plain.sandbox.url, payment.nextAction.clientSecret, "approve");
    await expect.poll(session.money).toEqual({ ...NO_MONEY, captured: 18_000 });
  });

  test("is all or nothing if the other card is declined", async () => {
    const session = await checkout();
    const { payment } = await session.pay(share(12_000, SHORT, true), share(6000, "chargeDeclined"));
    expect([payment.status, await session.money()]).toEqual(["FAILED", NO_MONEY]);
  });

  test("may be left at what was approved only if the merchant asked for partial authorization", async () => {
    const session = await checkout({ bill: HOLD_IN_PART });
    await session.pay(share(12_000, SHORT, true), share(6000, VISA));
    expect((await session.act("acceptPartial")).payment).toMatchObject({
      status: "AUTHORIZED",
      authorizedAmount: 8400,
    });
  });
});

describe("through REST", () => {
  test("healthcareCard on an allocation counts as the saved mark, and an unmarked split is shared in proportion", async () => {
    const wallet = await plain.merchant.wallet("pm_card_visa", "pm_card_mastercard");
    const request = () => plain.merchant.paymentRequest(wallet, [12_000, 6000], eligible(12_000));
    const marked = request();
    Object.assign(marked.paymentAllocations[0]!, { healthcareCard: true });
    expect(qualifiedOf((await plain.merchant.post("/v2/payments", marked)).data)).toEqual([12_000, 0]);
    expect(qualifiedOf((await plain.merchant.post("/v2/payments", request())).data)).toEqual([8000, 4000]);
  });

  test("a `user` call is charged as sent", async () => {
    const pay = async (...paymentAllocations: object[]) =>
      (await (await checkout()).post("/v2/payments", { paymentAllocations })).data;
    expect((await pay({ amount: 18_000, ...card(VISA, true) })).status).toBe("COMPLETED");
    expect(qualifiedOf(await pay({ amount: 12_000, ...card(VISA) }, { amount: 6000, ...card("mastercard") }))).toEqual([
      8000, 4000,
    ]);
  });
});
