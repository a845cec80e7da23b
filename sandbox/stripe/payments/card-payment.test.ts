import type Stripe from "stripe";
import { describe, expect, test } from "vitest";
import { DAY, failureOf, standaloneSandbox } from "@/testing/standalone-sandbox";

const sandbox = standaloneSandbox();
const hold = (method = "pm_card_visa", params = {}) => sandbox.pay(method, { capture_method: "manual", ...params });
const partial = { payment_method_options: { card: { request_partial_authorization: "if_available" } } };
const cardOf = (payment: Stripe.PaymentIntent) => (payment.latest_charge as Stripe.Charge).payment_method_details?.card;

describe("taking money", () => {
  test("a sale is captured at once, and can be read with its charge and method", async () => {
    const payment = await sandbox.pay("pm_card_mastercard", {
      metadata: { order: "7" },
      statement_descriptor_suffix: "Northside Cardiology",
      expand: ["latest_charge", "payment_method"],
    });
    expect(payment).toMatchObject({
      status: "succeeded",
      amount_received: 1000,
      payment_method: { card: { brand: "mastercard", last4: "4444" } },
      latest_charge: {
        captured: true,
        amount_captured: 1000,
        metadata: { order: "7" },
        calculated_statement_descriptor: "SANDBOX* NORTHSIDE CAR",
      },
    });
    expect(payment.lastResponse.requestId).toMatch(/^req_/);
    expect(await sandbox.eventsOf(payment.id)).toEqual(["payment_intent.created", "payment_intent.succeeded"]);
  });

  test("a hold is captured once, in part, and the rest makes no refund", async () => {
    const held = await hold();
    const { paymentIntents, refunds } = sandbox.stripe;
    expect(held).toMatchObject({ status: "requires_capture", amount_capturable: 1000, amount_received: 0 });
    expect((await failureOf(paymentIntents.capture(held.id, { amount_to_capture: 1001 }))).code).toBe(
      "amount_too_large",
    );
    expect(await paymentIntents.capture(held.id, { amount_to_capture: 600, expand: ["latest_charge"] })).toMatchObject({
      status: "succeeded",
      amount: 1000,
      amount_received: 600,
      amount_capturable: 0,
      latest_charge: { amount_captured: 600, amount_refunded: 0 },
    });
    expect((await refunds.list({ payment_intent: held.id })).data).toEqual([]);
    for (const again of [paymentIntents.capture(held.id), paymentIntents.cancel(held.id)].map(failureOf)) {
      expect(await again).toMatchObject({
        code: "payment_intent_unexpected_state",
        payment_intent: { status: "succeeded" },
      });
    }
  });

  test("holds lapse after 7 days, or sooner for Visa without the customer, unless they have ended", async () => {
    const [plain, unattended, released] = [
      await hold(),
      await hold("pm_card_visa", { off_session: true }),
      await hold(),
    ];
    const read = (payment: { id: string }) => sandbox.stripe.paymentIntents.retrieve(payment.id);
    await sandbox.stripe.paymentIntents.cancel(released.id, { cancellation_reason: "abandoned" });
    await sandbox.advance(5 * DAY);
    expect([(await read(plain)).status, (await read(unattended)).status]).toEqual(["requires_capture", "canceled"]);
    await sandbox.advance(3 * DAY);
    const lapsed = await read(plain);
    expect(lapsed).toMatchObject({ status: "canceled", cancellation_reason: "expired", amount_capturable: 0 });
    expect(Math.abs(lapsed.canceled_at! - plain.created - 7 * DAY)).toBeLessThan(DAY / 2);
    expect(await sandbox.eventsOf(plain.latest_charge as string)).toEqual(["charge.succeeded", "charge.expired"]);
    expect((await read(released)).cancellation_reason).toBe("abandoned");
  });

  test("a declined payment can be confirmed again with another card", async () => {
    const { id } = (await failureOf(sandbox.pay("pm_card_visa_chargeDeclined"))).payment_intent!;
    expect((await failureOf(sandbox.stripe.paymentIntents.confirm(id))).code).toBe("payment_intent_unexpected_state");
    await sandbox.stripe.paymentIntents.update(id, { amount: 700 });
    const paid = await sandbox.stripe.paymentIntents.confirm(id, { payment_method: "pm_card_visa" });
    expect(paid).toMatchObject({ status: "succeeded", amount_received: 700, last_payment_error: null });
    const charges = await sandbox.stripe.charges.list({ payment_intent: id });
    expect(charges.data.map((charge) => charge.status)).toEqual(["succeeded", "failed"]);
    expect((await failureOf(sandbox.stripe.paymentIntents.update(id, { amount: 1 }))).statusCode).toBe(400);
    expect((await sandbox.stripe.paymentIntents.update(id, { metadata: { a: "b" } })).metadata).toEqual({ a: "b" });
  });

  test.each([
    ["visa_chargeDeclined", "card_declined", "generic_decline", "05"],
    ["visa_chargeDeclinedInsufficientFunds", "card_declined", "insufficient_funds", "51"],
    ["visa_chargeDeclinedLostCard", "card_declined", "lost_card", "41"],
    ["visa_chargeDeclinedStolenCard", "card_declined", "stolen_card", "43"],
    ["visa_chargeDeclinedVelocityLimitExceeded", "card_declined", "card_velocity_exceeded", "61"],
    ["chargeDeclinedExpiredCard", "expired_card", "expired_card", "54"],
    ["chargeDeclinedIncorrectCvc", "incorrect_cvc", "incorrect_cvc", "N7"],
    ["chargeDeclinedProcessingError", "processing_error", "processing_error", "96"],
    ["chargeCustomerFail", "card_declined", "generic_decline", "05"],
    ["debit_partialAuthorization", "card_declined", "insufficient_funds", "51"],
    ["radarBlock", "card_declined", "fraudulent", undefined],
  ])("pm_card_%s is declined with %s", async (name, code, declineCode, networkCode) => {
    const failure = await failureOf(sandbox.pay(`pm_card_${name}`));
    expect(failure).toMatchObject({ type: "StripeCardError", statusCode: 402, code, decline_code: declineCode });
    expect(failure.payment_intent).toMatchObject({ status: "requires_payment_method", payment_method: null });
    expect(failure.payment_intent?.last_payment_error?.network_decline_code).toBe(networkCode);
  });
});

describe("approving less", () => {
  test("the partial card approves 70%, rounded down, and the payment's amount drops", async () => {
    const payment = await hold("pm_card_debit_partialAuthorization", {
      ...partial,
      amount: 999,
      expand: ["latest_charge"],
    });
    expect(payment).toMatchObject({ amount: 699, amount_capturable: 699 });
    expect(cardOf(payment)).toMatchObject({
      amount_requested: 999,
      amount_authorized: 699,
      partial_authorization: { status: "partially_authorized" },
    });
    expect((await failureOf(hold("pm_card_debit_partialAuthorization", { ...partial, amount: 1 }))).statusCode).toBe(
      402,
    );
  });

  test("a healthcare card approves no more than the eligible amount", async () => {
    const card = "pm_card_debit_visaFsaProductCode";
    const metadata = { iiasQualifiedAmount: "500", iiasPrescriptionAmount: "200", visionAmount: "100" };
    expect((await hold(card, { ...partial, metadata })).amount).toBe(600);
    expect((await failureOf(hold(card, { metadata }))).decline_code).toBe("insufficient_funds");
    expect((await hold(card, { metadata, amount: 600 })).amount).toBe(600);
    expect((await hold(card)).amount).toBe(1000);
    expect((await hold("pm_card_visa", { metadata })).amount).toBe(1000);
  });
});

describe("3-D Secure", () => {
  const moto = { payment_method_options: { card: { moto: true } }, error_on_requires_action: true };

  test.each([
    ["threeDSecure2Required", "approve", "requires_capture", undefined],
    ["threeDSecure2Required", "fail", "requires_payment_method", "payment_intent_authentication_failure"],
    ["threeDSecureRequiredChargeDeclined", "approve", "requires_payment_method", "card_declined"],
  ])("%s, on %s, ends in %s", async (name, outcome, status, code) => {
    const payment = await hold(`pm_card_${name}`);
    expect(payment).toMatchObject({ status: "requires_action", next_action: { type: "use_stripe_sdk" } });
    const ended = await (await sandbox.challenge(payment.client_secret, outcome)).json();
    expect([ended.status, ended.last_payment_error?.code]).toEqual([status, code]);
  });

  test("approving the challenge of a canceled payment takes nothing", async () => {
    const payment = await sandbox.pay("pm_card_authenticationRequired");
    expect((await sandbox.challenge(`${payment.id}_secret_wrong`, "approve")).status).toBe(400);
    await sandbox.stripe.paymentIntents.cancel(payment.id);
    expect((await sandbox.challenge(payment.client_secret, "approve")).status).toBe(400);
    expect((await sandbox.stripe.charges.list({ payment_intent: payment.id })).data).toEqual([]);
  });

  test("with a return address the challenge is a page that leads back", async () => {
    const payment = await sandbox.pay("pm_card_threeDSecure2Required", { return_url: "http://localhost/done?bill=1" });
    const url = payment.next_action!.redirect_to_url!.url!;
    expect(await (await fetch(url)).text()).toContain("Complete authentication");
    const reply = await fetch(url, { method: "POST", body: "outcome=approve", redirect: "manual" });
    expect(reply.headers.get("location")).toMatch(/^http:\/\/localhost\/done\?bill=1&payment_intent=.*=succeeded$/);
    expect((await sandbox.stripe.paymentIntents.retrieve(payment.id)).status).toBe("succeeded");
  });

  test("without the customer a demand declines, and only one card makes it on phone orders", async () => {
    for (const params of [{ off_session: true }, { error_on_requires_action: true }]) {
      expect((await failureOf(sandbox.pay("pm_card_threeDSecure2Required", params))).code).toBe(
        "authentication_required",
      );
    }
    expect(
      cardOf(await sandbox.pay("pm_card_threeDSecure2Required", { ...moto, expand: ["latest_charge"] }))?.moto,
    ).toBe(true);
    expect((await failureOf(sandbox.pay("pm_card_authenticationRequired", moto))).code).toBe("authentication_required");
  });
});

test.each([
  [{ amount: 0 }, "amount", "amount_too_small"],
  [{ amount: 100_000_000 }, "amount", "amount_too_large"],
  [{ amount: 10.5 }, "amount", "parameter_invalid_integer"],
  [{ currency: undefined }, "currency", "parameter_missing"],
  [{ colour: "red" }, "colour", "parameter_unknown"],
  [{ payment_method_options: { card: { colour: 1 } } }, "payment_method_options[card][colour]", "parameter_unknown"],
  [{ payment_method_types: ["card"] }, "payment_method_types", "payment_method_types_no_longer_supported"],
  [{ allowed_payment_method_types: ["us_bank_account"] }, "payment_method"],
  [
    { allowed_payment_method_types: ["card"], automatic_payment_methods: { enabled: true } },
    "automatic_payment_methods",
  ],
  [{ customer: "cus_nobody" }, "customer", "resource_missing"],
  [{ customer: "" }, "customer", "parameter_invalid_empty"],
  [{ payment_method: "pm_card_nothing" }, "payment_method", "resource_missing"],
  [{ confirm: false, off_session: true }, "off_session"],
  [{ confirm: false, payment_method_options: { card: { moto: true } } }, "payment_method_options[card][moto]"],
  [{ off_session: true, setup_future_usage: "off_session" }, "off_session"],
  [{ statement_descriptor: "CLINIC" }, "statement_descriptor"],
  [{ statement_descriptor_suffix: "A".repeat(23) }, "statement_descriptor_suffix"],
  [{ statement_descriptor_suffix: "Joe's" }, "statement_descriptor_suffix"],
  [{ statement_descriptor_suffix: "123" }, "statement_descriptor_suffix"],
  [{ metadata: { ["k".repeat(41)]: "v" } }, "metadata"],
  [{ metadata: { k: "v".repeat(501) } }, "metadata"],
  [{ metadata: Object.fromEntries(Array.from({ length: 51 }, (_, key) => [key, "v"])) }, "metadata"],
  [{ metadata: { "a[b]": "v" } }, undefined],
  [{ transfer_data: { destination: "clinic" } }, "transfer_data[destination]"],
  [{ transfer_data: { destination: "acct_a" }, on_behalf_of: "acct_b" }, "on_behalf_of"],
  [{ expand: ["amount"] }, "expand"],
] as [object, string?, string?][])(
  "refusal %# names its parameter and leaves no payment",
  async (params, param, code) => {
    const newest = async () => (await sandbox.stripe.paymentIntents.list({ limit: 1 })).data[0]?.id;
    const before = await newest();
    const failure = await failureOf(sandbox.pay("pm_card_visa", params));
    expect([failure.statusCode, failure.param, failure.code]).toEqual([400, param, code]);
    expect(await newest()).toBe(before);
  },
);
