import { expect } from "@playwright/test";
import { inspect } from "../agent/agent";
import { expectAccessible } from "../support/accessibility";
import { api, newCustomer, saveCard, walletOf } from "../support/api";
import {
  fillBankAccount,
  fillCard,
  paymentFields,
  payWithWallet,
  TEST_CARDS,
  walletButtons,
  watchElements,
} from "../support/card-fields";
import { control, intentsOf, moneyOf } from "../support/sandbox";
import { test } from "../support/watched-test";
import {
  alert,
  button,
  customerWith,
  expectPaid,
  heading,
  newSession,
  notice,
  openSession,
  openWithWallet,
  radio,
  receipt,
} from "./checkout";

test("a guest corrects a mistyped card, is declined, and pays once however often they press", async ({
  page,
  context,
}) => {
  const description = "Zoë’s <b>refill</b> 薬 💊";
  const session = await openSession(page, {
    payment: { description, metadata: { ward: "oncology" } },
    config: { returnUrl: "https://shop.example/thanks" },
  });
  const secondTab = await context.newPage();
  await secondTab.goto(session.url);
  await fillCard(secondTab, TEST_CARDS.mastercard);
  await secondTab.route("**/api/checkout/view*", () => undefined);
  await expect(page.getByRole("checkbox")).toHaveCount(0);
  await expect(button(page, "Split between two cards")).toBeVisible();

  const number = paymentFields(page).locator("input[name=number]");
  await fillCard(page, "4242424242424241");
  await button(page, "Pay $100.00").click();
  await expect(number).toHaveAttribute("aria-invalid", "true");
  await expect(number).toHaveValue("4242 4242 4242 4241");
  expect(await intentsOf(session.transaction)).toEqual([]);

  await number.fill(TEST_CARDS.insufficientFunds);
  await button(page, "Pay $100.00").click();
  await expect(alert(page)).toContainText(
    /Visa ending in 9995 didn’t go through.*enough money.*not charged.*4 tries left/,
  );
  await expect(alert(page)).toBeFocused();
  await expect(paymentFields(page).locator("input[name=cvc]")).toHaveValue("123");
  await expectAccessible(page);

  await number.fill(TEST_CARDS.visa);
  await button(page, "Pay $100.00").dblclick();
  await expectPaid(page, /Visa ending in 4242\$100\.00/);
  await expect(receipt(page)).toContainText(description);
  await expect(page.getByRole("link", { name: /^Return to/ })).toHaveAttribute("href", "https://shop.example/thanks");
  const shown = await receipt(page).innerText();

  await button(secondTab, "Pay $100.00").click();
  await expect(receipt(secondTab)).toHaveText(shown, { useInnerText: true });
  await page.goto("about:blank");
  await page.goBack();
  const { id, metadata } = await session.payment();
  await expect(receipt(page)).toContainText(id);
  expect(await (await page.request.get(session.url)).text()).not.toContain(metadata.ward);
  expect(await moneyOf(session.transaction)).toEqual({ captured: [10_000], held: [] });

  await expect(button(page, /^Print/)).toBeVisible();
  await page.emulateMedia({ media: "print" });
  await expect(receipt(page)).toBeVisible();
  await expect(button(page, /^Print/)).toBeHidden();
});

test("the default card is preselected, and a card saved again updates its entry", async ({ page }) => {
  const { customer, ids } = await customerWith("pm_card_mastercard", "pm_card_visa");
  const first = await openWithWallet(page, { customer });
  await expect(radio(page, "Mastercard ending in 4444")).toBeChecked();
  await expect(radio(page, "bank account")).toHaveCount(0);
  await button(page, "Pay $100.00").click();
  await expectPaid(page, /Mastercard ending in 4444\$100\.00/);
  expect(await moneyOf(first.transaction)).toEqual({ captured: [10_000], held: [] });

  const elementsOptions = await watchElements(page);
  const second = await openSession(page, { customer });
  await expect(page.getByText("ending in")).toHaveCount(0);
  await fillCard(page, TEST_CARDS.visa, { expiry: "03/41" });
  await page.getByLabel("Save this card for next time").check();
  await button(page, "Pay $100.00").click();
  await expect(notice(page)).toContainText("Visa ending in 4242 was already saved, so we updated it");
  const [intent] = await intentsOf(second.transaction);
  expect(await elementsOptions()).toMatchObject({
    mode: "payment",
    captureMethod: intent.capture_method,
    setupFutureUsage: intent.setup_future_usage,
  });
  expect(await walletOf(customer)).toMatchObject([
    { id: ids[0] },
    { id: ids[1], paymentMethodDetails: { expiryYear: 2041 } },
  ]);
});

test("Apple Pay and Google Pay appear only where they are allowed, and pay", async ({ page }) => {
  const google = await openSession(page, { channels: { card: ["GOOGLE_PAY"] } });
  await expect(walletButtons(page).getByRole("button")).toHaveCount(1);
  await expect(button(page, "Pay $100.00")).toHaveCount(0);
  await payWithWallet(page, "google_pay", { last4: "9995" });
  await expect(alert(page)).toContainText("enough money");
  await payWithWallet(page, "google_pay", { last4: "4444" });
  await expectPaid(page, /Mastercard ending in 4444Google Pay\$100\.00/);
  expect(await moneyOf(google.transaction)).toEqual({ captured: [10_000], held: [] });

  const apple = await openSession(page, { channels: { card: ["WEBFORM", "APPLE_PAY", "GOOGLE_PAY"] } });
  await payWithWallet(page, "apple_pay", { answer: "close" });
  await payWithWallet(page, "apple_pay");
  await expectPaid(page, /Visa ending in 4242Apple Pay\$100\.00/);
  expect(await intentsOf(apple.transaction)).toHaveLength(1);
});

test("a bank debit stores the authorization that was shown, and can't be paid again while it is pending", async ({
  page,
}) => {
  const customer = newCustomer();
  const consent = {
    merchantConsentId: "on-file",
    collectionTimestamp: new Date().toISOString(),
    collectionDetails: { type: "WEB", web: { ipAddress: "192.0.2.1", userAgent: "test" } },
  };
  const paymentMethod = { type: "BANK_ACCOUNT", vendorPaymentMethodId: "pm_usBankAccount_processing" };
  await api("POST", "/v2/token/setup-payment-methods", { customer, paymentMethod, consent });
  const session = await openWithWallet(page, { customer, channels: { bankAccount: ["WEBFORM"] } });
  await button(page, "Continue").click();
  const words = await page.getByText(/authorize .* to debit/).innerText();
  expect(words).toMatch(
    /debit \$100\.00 from my bank account ending in 0009, once, on or after \w+ \d+, \d{4}.*revoke/,
  );
  expect(await intentsOf(session.transaction)).toEqual([]);

  await button(page, "Agree and pay $100.00").click();
  await expect(heading(page)).toHaveText("Bank payment on its way");
  expect(await session.payment()).toMatchObject({
    status: "ACCEPTED",
    consent: {
      merchantConsentText: words,
      collectionDetails: { type: "WEB", web: { userAgent: expect.stringContaining("Chrome") } },
    },
  });
  await page.reload();
  await expect(receipt(page)).toContainText("Total pending$100.00");
  await expect(button(page, /^(Pay|Continue)/)).toHaveCount(0);
});

test("a typed bank account keeps its fields behind the authorization, and leads to its verification", async ({
  page,
}) => {
  const consent = { merchantConsentText: "I accept the pharmacy’s <b>debit terms</b>." };
  const channels = { card: ["WEBFORM"], bankAccount: ["WEBFORM"] };
  const session = await openSession(page, { channels, payment: { consent } });
  await radio(page, "Bank account").check();
  await fillBankAccount(page, "000123456789", { name: "José O’Neil" });
  await button(page, "Continue").click();
  await button(page, "Back").click();
  await expect(heading(page)).toBeFocused();
  await button(page, "Continue").click();
  await expect(page.getByText("I, José O’Neil, authorize")).toBeVisible();
  await expect(page.getByText(consent.merchantConsentText)).toBeVisible();
  await inspect(page, "merchant-consent");
  await button(page, "Agree and pay $100.00").click();
  await expect(heading(page)).toHaveText("Verify your bank account");
  await expect(page.getByRole("link", { name: "Verify the account" })).toHaveAttribute(
    "href",
    (await session.payment()).nextAction.url,
  );
});

test("lost replies, from the gateway and from the processor, end in one charge and one receipt", async ({
  page,
  allowConsole,
}) => {
  allowConsole(/ERR_FAILED.*api\/checkout/);
  const { customer } = await customerWith("pm_card_visa");
  const session = await openWithWallet(page, { customer });
  await control("POST", "/faults", { method: "POST", path: "/v1/payment_intents", effect: "drop-response", times: 1 });
  // Every answer is lost until Pay is pressed for the second time.
  let presses = 0;
  await page.route("**/api/checkout/*", async (route) => {
    if (route.request().url().endsWith("/pay")) presses++;
    if (presses > 1) return route.continue();
    await route.fetch();
    await route.abort();
  });
  await button(page, "Pay $100.00").click();
  await expect(alert(page)).toContainText("You won’t be charged twice");

  await button(page, "Pay $100.00").click();
  await expectPaid(page, /Visa ending in 4242/);
  expect(await intentsOf(session.transaction)).toMatchObject([{ amount_received: 10_000 }]);
});

test("the form offers a retry when the processor's script fails to load, and needs no storage", async ({
  page,
  context,
  allowConsole,
}) => {
  allowConsole(/ERR_FAILED.*js\/stripe\.js/);
  await page.route("**/js/stripe.js", (route) => route.abort(), { times: 1 });
  const session = await openSession(page);
  await expect(alert(page)).toContainText("The secure form didn’t load");
  await button(page, "Pay $100.00").click();
  await expect(button(page, "Try again")).toBeFocused();
  await button(page, "Try again").click();
  await fillCard(page);
  await button(page, "Pay $100.00").click();
  await expectPaid(page, /Visa ending in 4242/);
  expect(await moneyOf(session.transaction)).toEqual({ captured: [10_000], held: [] });
  expect(await context.storageState()).toMatchObject({
    cookies: [{ path: new URL(page.url()).pathname, httpOnly: true }],
    origins: [],
  });
});

test("the fifth decline ends the checkout, and says why", async ({ page }) => {
  const customer = newCustomer();
  await saveCard(customer, "pm_card_chargeCustomerFail");
  const session = await newSession({ customer, modes: ["PAYMENT_WITH_WALLET"] });
  await page.goto(session.url);
  for (const left of ["4 tries", "3 tries", "2 tries", "1 try"]) {
    await button(page, "Pay $100.00").click();
    await expect(alert(page)).toContainText(`You have ${left} left`);
  }
  await button(page, "Pay $100.00").click();
  await expect(heading(page)).toHaveText("We couldn’t complete this payment");
  await expect(page.getByRole("main")).toContainText(/The bank declined it.*no tries left/);
  await expectAccessible(page);
  expect((await session.read()).status).toBe("FAILED");
  expect(await intentsOf(session.transaction)).toHaveLength(5);
});
