import { expect, type Page } from "@playwright/test";
import { expectAccessible } from "../support/accessibility";
import { newCustomer, saveCard, walletOf } from "../support/api";
import {
  answerChallenge,
  challenge,
  fillBankAccount,
  fillCard,
  TEST_CARDS,
  watchElements,
} from "../support/card-fields";
import { stack } from "../support/stack";
import { test } from "../support/watched-test";
import { alert, button, customerWith, expectPaid, heading, notice, openSession, radio } from "./checkout";

const entries = (page: Page) => page.getByRole("main").getByRole("listitem");

async function addCard(page: Page, number: string, details = {}) {
  await button(page, "Add a payment method").click();
  await fillCard(page, number, details);
  await button(page, "Save card").click();
}

async function applePayToken(page: Page, sessionId: string) {
  const { processor } = (await (await page.request.get(`/v2/checkout-sessions/${sessionId}`)).json()).data;
  const form = {
    type: "card",
    "card[number]": TEST_CARDS.amex,
    "card[exp_month]": 1,
    "card[exp_year]": 2040,
    "card[wallet][type]": "apple_pay",
  };
  const headers = { Authorization: `Bearer ${processor.publishableKey}` };
  return (await (await page.request.post(`${stack().sandboxUrl}/v1/payment_methods`, { form, headers })).json()).id;
}

test("the wallet adds, notices a duplicate, edits, sets the default and removes", async ({ page }) => {
  const customer = newCustomer();
  const session = await openSession(page, { customer, modes: ["WALLET"] });
  await expect(page.getByText("Nothing saved yet")).toBeVisible();
  await addCard(page, TEST_CARDS.visa);
  await expect(notice(page)).toHaveText("Visa ending in 4242 was saved.");
  await addCard(page, TEST_CARDS.visa, { expiry: "05/39" });
  await expect(notice(page)).toContainText("already saved, so we updated it");
  await expect(entries(page)).toHaveText([/Expires 05\/39/]);
  await addCard(page, TEST_CARDS.mastercard);

  await button(page, "Edit: Visa ending in 4242").click();
  const nickname = "Médicos 薬 " + "💊".repeat(20);
  await page.getByLabel("Nickname").fill(`${nickname}!`);
  await page.getByLabel("Expiration date").fill("01/20");
  await page.getByLabel("ZIP code").fill("554");
  await button(page, "Save changes").click();
  await expect(page.getByLabel("Nickname")).toBeFocused();
  await expect(page.getByLabel("Nickname")).toHaveAccessibleDescription("Use 30 characters or fewer.");
  await expect(page.getByLabel("Expiration date")).toHaveAccessibleDescription(/That date has passed/);
  await expect(page.getByLabel("ZIP code")).toHaveAccessibleDescription(/5 digits/);
  await page.getByLabel("Nickname").fill("4242 4242 4242 4242");
  await button(page, "Save changes").click();
  await expect(page.getByLabel("Nickname")).toHaveAccessibleDescription(/Don’t put a card number here/);
  await page.getByLabel("Nickname").fill(nickname);
  await page.getByLabel("Name on card").fill("Pat Q. Example");
  await page.getByLabel("Expiration date").fill("0841");
  await page.getByLabel("ZIP code").fill("55401");
  await page.getByLabel("This is an HSA or FSA card").check();
  await button(page, "Save changes").click();
  await expect(notice(page)).toHaveText("Visa ending in 4242 was updated.");

  await button(page, "Make default: Visa ending in 4242").click();
  await expect(notice(page)).toHaveText("Visa ending in 4242 is now your default.");
  await button(page, "Remove: Mastercard ending in 4444").click();
  await page.keyboard.press("Escape");
  await expect(button(page, "Remove: Mastercard ending in 4444")).toBeFocused();
  await page.keyboard.press("Enter");
  await button(page, "Remove").click();
  await expect(notice(page)).toHaveText("Mastercard ending in 4444 was removed.");
  await button(page, "Done").click();
  await expect(heading(page)).toHaveText("You’re all set");

  const paymentMethodDetails = {
    expiryMonth: 8,
    expiryYear: 2041,
    zipCode: "55401",
    nameOnCard: "Pat Q. Example",
    healthcareCard: true,
  };
  expect(await walletOf(customer)).toMatchObject([{ nickname, default: true, paymentMethodDetails }]);
  expect((await session.read()).status).toBe("COMPLETED");
});

test("a card is entered after a decline and a challenge that survives a reload", async ({ page }) => {
  const session = await openSession(page, { customer: newCustomer(), modes: ["PAYMENT_METHOD_ENTRY"] });
  await fillCard(page, TEST_CARDS.declined);
  await button(page, "Save card").click();
  await expect(alert(page)).toContainText(/couldn’t save this payment method.*bank declined/);
  await fillCard(page, TEST_CARDS.threeDSecureAlways);
  const name = page.getByLabel("Name on card");
  await expect(name).toHaveValue("Pat Example");
  await name.fill("x".repeat(101));
  await button(page, "Save card").click();
  await expect(name).toBeFocused();
  await expect(name).toHaveAccessibleDescription("Use 100 characters or fewer.");
  await name.fill(" Zoë O’Hara 李 ");
  await page.getByLabel("Nickname").fill("Travel");
  await page.getByLabel("Use as my default").check();
  await button(page, "Save card").click();
  await expect(challenge(page).locator("button[name=approve]")).toBeVisible();
  await page.reload();
  await button(page, "Continue to your bank").click();
  await answerChallenge(page);
  await expect(heading(page)).toHaveText("Payment method saved");
  expect(await session.read()).toMatchObject({
    status: "COMPLETED",
    paymentMethod: {
      last4: "3184",
      nickname: "Travel",
      default: true,
      paymentMethodDetails: { nameOnCard: "Zoë O’Hara 李" },
    },
  });
});

test("a bank account is entered with its authorization", async ({ page }) => {
  const customer = newCustomer();
  await openSession(page, { customer, modes: ["PAYMENT_METHOD_ENTRY"], channels: { bankAccount: ["WEBFORM"] } });
  await fillBankAccount(page);
  await button(page, "Continue").click();
  await expect(page.getByText(/keep my bank account ending in 6789 on file/)).toBeVisible();
  await button(page, "Agree and save").click();
  await expect(page.getByRole("link", { name: "Verify the account" })).toBeVisible();
  expect(await walletOf(customer)).toMatchObject([{ last4: "6789", status: "VERIFICATION_PENDING" }]);
});

test("a method is shown, and another is chosen from a list without the saved Apple Pay card", async ({ page }) => {
  const { customer, ids } = await customerWith("pm_card_visa", "pm_card_mastercard");
  const shown = await openSession(page, { customer, modes: ["PAYMENT_METHOD_DISPLAY"], paymentMethod: { id: ids[1] } });
  await expect(page.getByRole("main")).toContainText("Mastercard ending in 4444");
  expect(await page.content()).not.toContain(ids[0]);
  await button(page, "Done").click();
  await expect.poll(async () => (await shown.read()).status).toBe("COMPLETED");

  await saveCard(customer, await applePayToken(page, shown.id));
  const choice = await openSession(page, { customer, modes: ["PAYMENT_METHOD_SELECT", "WALLET"] });
  await expect(page.getByRole("radio")).toHaveCount(2);
  await button(page, "Manage saved payment methods").click();
  await expect(entries(page)).toHaveCount(3);
  await button(page, "Back").click();
  await expect(radio(page, "Visa ending in 4242")).toBeChecked();
  await radio(page, "Mastercard ending in 4444").check();
  await button(page, "Use this payment method").click();
  await expect(heading(page)).toHaveText("Payment method chosen");
  await expectAccessible(page);
  expect(await choice.read()).toMatchObject({ status: "COMPLETED", paymentMethod: { id: ids[1] } });
});

test("a session with several modes adds a card in the wallet, and then pays with it", async ({ page }) => {
  const { customer } = await customerWith("pm_card_visa");
  const elementsOptions = await watchElements(page);
  await openSession(page, { customer, modes: ["WALLET", "PAYMENT_WITH_WALLET"] });
  await button(page, "Manage saved payment methods").click();
  await addCard(page, TEST_CARDS.mastercard);
  await expect(entries(page)).toHaveCount(2);
  expect((await elementsOptions()).mode).toBe("setup");
  await button(page, "Done").click();
  await expect(radio(page, "Mastercard ending in 4444")).toBeChecked();
  await button(page, "Pay $100.00").click();
  await expectPaid(page, /Mastercard ending in 4444/);
});
