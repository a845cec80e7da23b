import { expect, type Frame, type Page } from "@playwright/test";
import type Stripe from "stripe";
import { expectAccessible } from "../support/accessibility";
import { answerChallenge, challenge, payWithWallet, walletButtons, walletSheet } from "../support/card-fields";
import { lastHeard, mount, test, tokenize } from "./fixture";

function challengedPayment(client: Stripe, amount = 6000, method = "pm_card_threeDSecure2Required") {
  return client.paymentIntents.create({
    amount,
    currency: "usd",
    payment_method: method,
    allowed_payment_method_types: ["card"],
    capture_method: "manual",
    confirm: true,
  });
}

function startActions(page: Page | Frame, ...intents: { client_secret: string | null }[]) {
  return page.evaluate(
    (secrets) => {
      globalThis.pending = Promise.all(secrets.map((clientSecret) => stripe.handleNextAction({ clientSecret })));
    },
    intents.map((intent) => intent.client_secret),
  );
}

const results = (page: Page | Frame) => page.evaluate(() => pending);

test("challenges come one at a time, keep the focus, give it back, and end as the shopper chose", async ({
  page,
  processor,
}) => {
  const client = processor.stripe;
  const approved = await challengedPayment(client, 6000);
  const failed = await challengedPayment(client, 4000);
  const closed = await challengedPayment(client, 2000);
  const declined = await challengedPayment(client, 1000, "pm_card_threeDSecureRequiredChargeDeclined");
  await page.getByRole("button", { name: "Pay" }).focus();
  await startActions(page, approved, failed, closed, declined);

  await expect(challenge(page).getByRole("main")).toBeFocused();
  await expect(challenge(page).getByRole("main")).toContainText(/Test.*Visa •••• 3220.*\$60\.00/);
  await expectAccessible(page, { frames: true });
  await challenge(page).getByRole("button", { name: "Close" }).focus();
  for (const [key, name] of [
    ["Shift+Tab", "Approve"],
    ["Tab", "Close"],
    ["Tab", "Fail"],
    ["Tab", "Approve"],
  ]) {
    await page.keyboard.press(key!);
    await expect(challenge(page).getByRole("button", { name })).toBeFocused();
  }
  await answerChallenge(page, "approve");
  await answerChallenge(page, "fail");
  await expect(challenge(page).getByRole("main")).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(challenge(page).getByText("$10.00")).toBeVisible();
  await answerChallenge(page, "approve");

  expect(await results(page)).toMatchObject([
    { paymentIntent: { id: approved.id, status: "requires_capture" } },
    { error: { code: "payment_intent_authentication_failure" } },
    { error: { code: "payment_intent_authentication_failure" } },
    { error: { code: "card_declined" } },
  ]);
  await expect(page.getByRole("button", { name: "Pay" })).toBeFocused();
  expect((await client.paymentIntents.retrieve(approved.id)).amount_capturable).toBe(6000);
  expect((await client.paymentIntents.retrieve(closed.id)).status).toBe("requires_payment_method");
  const again = page.evaluate((clientSecret) => stripe.handleNextAction({ clientSecret }), approved.client_secret);
  await expect(again).rejects.toThrow(/requires_action, but this one is requires_capture/);
});

test("a set-up's challenge opens in view inside a tall frame at 320 px", async ({ page, processor }) => {
  await page.setViewportSize({ width: 320, height: 568 });
  await page.goto(`${processor.siteUrl}/outer`);
  await page.evaluate(() => scrollTo(0, 1700));
  const inner = page.frames()[1]!;
  const intent = await processor.stripe.setupIntents.create({
    payment_method: "pm_card_authenticationRequired",
    allowed_payment_method_types: ["card"],
    confirm: true,
  });
  await startActions(inner, intent);

  const panel = challenge(page.frameLocator("iframe[title=Tall]"));
  await expect(panel.getByText("you are saving this card")).toBeVisible();
  for (const name of ["Close", "Fail", "Approve"]) await expect(panel.getByRole("button", { name })).toBeInViewport();
  expect(await page.evaluate(() => scrollY)).toBe(1700);
  await answerChallenge(page.frameLocator("iframe[title=Tall]"));
  expect(await results(inner)).toMatchObject([{ setupIntent: { status: "succeeded" } }]);
});

test("a wallet's sheet shows the current amount, can be cancelled, and gives a wallet card", async ({ page }) => {
  await mount(page, "first", {
    type: "expressCheckout",
    options: { paymentMethods: { applePay: "never", googlePay: "never" } },
  });
  expect(await lastHeard(page, "ready")).not.toHaveProperty("availablePaymentMethods");
  await page.evaluate(() => groups.first.getElement("expressCheckout").destroy());
  await mount(page, "wallets", { type: "expressCheckout", options: { paymentMethods: { applePay: "never" } } });
  expect((await lastHeard(page, "ready")).availablePaymentMethods).toMatchObject({ applePay: false, googlePay: true });
  await page.evaluate(() => groups.wallets.update({ amount: 125_000 }));

  await walletButtons(page).getByRole("button").click();
  await expect(walletSheet(page).getByRole("button", { name: "Pay $1,250.00" })).toBeVisible();
  await expectAccessible(page, { frames: true });
  await walletSheet(page).getByRole("button", { name: "Close" }).click();
  await expect.poll(() => lastHeard(page, "cancel")).toBeDefined();
  await expect(walletButtons(page).getByRole("button", { name: "Google Pay Test" })).toBeFocused();
  await expect(tokenize(page, "wallets")).rejects.toThrow(/no wallet was confirmed/);

  await payWithWallet(page, "google_pay", { last4: "4444" });
  await expect.poll(() => lastHeard(page, "confirm")).toMatchObject({ expressPaymentType: "google_pay" });
  expect((await tokenize(page, "wallets")).paymentMethod.card).toMatchObject({
    last4: "4444",
    wallet: { type: "google_pay" },
  });
});
