import { expect, type Locator, type Page } from "@playwright/test";
import { expectAccessible } from "../support/accessibility";
import { newCustomer, walletOf } from "../support/api";
import { fillCard, TEST_CARDS } from "../support/card-fields";
import { intentsOf, moneyOf } from "../support/sandbox";
import { test } from "../support/watched-test";
import {
  alert,
  button,
  customerWith,
  expectPaid,
  heading,
  HEALTHCARE,
  HSA_CARD,
  openWithWallet,
  receipt,
  side,
} from "./checkout";

const firstAmount = (page: Page) => page.getByLabel("Amount on first card");
const secondAmount = (page: Page) => page.getByLabel("Amount on second card");

async function tabTo(page: Page, target: Locator) {
  await expect(target).toBeEnabled();
  for (let presses = 0; presses < 20; presses++) {
    await page.keyboard.press("Tab");
    if (await target.evaluate((element) => element === document.activeElement)) break;
  }
  await expect(target).toBeFocused();
  await expect(target).toBeInViewport();
}

test("$100 is paid as $60 + $40 by keyboard alone at 320 px, with two captures and one signed event", async ({
  page,
}) => {
  await page.setViewportSize({ width: 320, height: 568 });
  const { customer } = await customerWith("pm_card_visa", "pm_card_mastercard");
  const session = await openWithWallet(page, { customer });
  await tabTo(page, button(page, "Split between two cards"));
  await page.keyboard.press("Enter");
  await expect(heading(page)).toHaveText("Split between two cards");
  await expect(heading(page)).toBeFocused();
  await tabTo(page, firstAmount(page));
  await page.keyboard.type("60");
  await expect(secondAmount(page)).toHaveValue("40.00");
  await expectAccessible(page);
  await tabTo(page, button(page, "Pay $100.00"));
  await page.keyboard.press("Enter");

  await expectPaid(page, /Visa ending in 4242\$60\.00/, /Mastercard ending in 4444\$40\.00/);
  await expect(heading(page)).toBeFocused();
  await expect(receipt(page)).toContainText("Total paid$100.00");
  expect(await moneyOf(session.transaction)).toEqual({ captured: [6000, 4000], held: [] });
  await expect.poll(session.events).toEqual(["PAYMENT_SUCCEEDED"]);
  expect((await session.read()).status).toBe("COMPLETED");
});

test("a typed allocation is read exactly, or refused beside its field", async ({ page }) => {
  const { customer, ids } = await customerWith("pm_card_visa", "pm_card_mastercard");
  const session = await openWithWallet(page, { customer, payment: { amount: 200_000 } });
  await button(page, "Split between two cards").click();
  const refusals = {
    "6,95": /period before the cents/,
    "1e3": /dollars and cents/,
    "10.005": /two digits/,
    "-5": /above zero/,
    "2,000": /\$1,999\.99 or less/,
  };
  for (const [typed, reason] of Object.entries(refusals)) {
    await firstAmount(page).fill(typed);
    await firstAmount(page).press("Enter");
    await expect(firstAmount(page)).toHaveAccessibleDescription(reason);
    await expect(firstAmount(page)).toHaveValue(typed);
    await expect(secondAmount(page)).toHaveValue("");
  }
  await expect(page.locator("[aria-live=assertive]", { hasText: "or less" })).toBeVisible();

  for (const [typed, rest] of Object.entries({
    "$19.99": "1980.01",
    " 5 ": "1995.00",
    ".5": "1999.50",
    "1,250.00": "750.00",
  })) {
    await secondAmount(page).fill(typed);
    await expect(firstAmount(page)).toHaveValue(rest);
  }
  await side(page, "Second card").getByRole("combobox").selectOption(ids[0]!);
  await button(page, "Pay $2,000.00").click();
  await expect(side(page, "Second card").getByRole("combobox")).toHaveAccessibleDescription(
    "Choose two different cards.",
  );
  expect(await intentsOf(session.transaction)).toEqual([]);

  await side(page, "Second card").getByRole("combobox").selectOption(ids[1]!);
  await button(page, "Pay $2,000.00").click();
  await expectPaid(page, /4242\$750\.00/, /4444\$1,250\.00/);
  expect(await moneyOf(session.transaction)).toEqual({ captured: [125_000, 75_000], held: [] });
});

test("a failed split names the card, keeps no money, and charges the changed allocations on the next try", async ({
  page,
}) => {
  const { customer } = await customerWith("pm_card_mastercard", "pm_card_chargeCustomerFail");
  const session = await openWithWallet(page, { customer });
  await button(page, "Split between two cards").click();
  await firstAmount(page).fill("60");
  await button(page, "Pay $100.00").click();
  const explanation =
    /Visa ending in 0341 didn’t go through.*declined.*Mastercard ending in 4444 was not charged.*4 tries left/;
  await expect(alert(page)).toContainText(explanation);
  expect(await moneyOf(session.transaction)).toEqual({ captured: [], held: [] });

  await page.reload();
  await expect(alert(page)).toContainText(explanation);
  await expect(secondAmount(page)).toHaveValue("40.00");
  await side(page, "Second card").getByRole("combobox").selectOption("New card");
  await fillCard(side(page, "Second card"), TEST_CARDS.amex);
  await secondAmount(page).fill("24.50");
  await button(page, "Pay $100.00").click();
  await expectPaid(page, /4444\$75\.50/, /American Express ending in 0005\$24\.50/);
  expect(await moneyOf(session.transaction)).toEqual({ captured: [7550, 2450], held: [] });
});

test("one tap puts the eligible amount on the HSA card", async ({ page }) => {
  const { customer } = await customerWith("pm_card_mastercard", HSA_CARD);
  const session = await openWithWallet(page, { customer, payment: HEALTHCARE });
  await button(page, /^Use an HSA\/FSA card/).click();
  await button(page, "Pay $100.00").click();
  await expectPaid(
    page,
    /Visa ending in 0072HSA\/FSA eligible: \$60\.00\$60\.00/,
    /^Mastercard ending in 4444\$40\.00/,
  );
  await expect(receipt(page)).toContainText("Prescriptions$35.00Other medical$10.00Vision$15.00Other items$40.00");
  expect(await moneyOf(session.transaction)).toEqual({ captured: [6000, 4000], held: [] });
});

test("a shopper with no saved card adds both on the way, and keeps only the one they chose to save", async ({
  page,
}) => {
  const customer = newCustomer();
  const session = await openWithWallet(page, { customer, payment: HEALTHCARE });
  await button(page, "Split between two cards").click();
  await fillCard(side(page, "First card"), TEST_CARDS.mastercard);
  await fillCard(side(page, "Second card"), TEST_CARDS.hsa);
  await side(page, "Second card").getByLabel("This is an HSA or FSA card").check();
  await side(page, "Second card").getByLabel("Save this card").check();
  await firstAmount(page).fill("30");
  await button(page, "Pay $100.00").click();
  await expect(secondAmount(page)).toHaveAccessibleDescription("HSA/FSA cards can pay at most $60.00 of this bill.");
  await button(page, /^Put \$60 on your HSA\/FSA card/).click();
  await expect(firstAmount(page)).toHaveValue("40.00");
  await button(page, "Pay $100.00").click();
  await expectPaid(page, /4444\$40\.00/, /0072HSA\/FSA eligible: \$60\.00\$60\.00/);
  expect(await moneyOf(session.transaction)).toEqual({ captured: [6000, 4000], held: [] });
  expect(await walletOf(customer)).toMatchObject([{ last4: "0072", paymentMethodDetails: { healthcareCard: true } }]);
});
