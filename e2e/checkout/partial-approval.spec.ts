import { expect, type Page } from "@playwright/test";
import { query } from "@/testing/sql";
import { fillCard, TEST_CARDS } from "../support/card-fields";
import { moneyOf } from "../support/sandbox";
import { stack } from "../support/stack";
import { test } from "../support/watched-test";
import {
  alert,
  button,
  customerWith,
  heading,
  HOLD_IN_PART,
  newSession,
  openWithWallet,
  radio,
  receipt,
} from "./checkout";

/** The test card approves 70%. */
async function approveInPart(page: Page, ...otherCards: string[]) {
  const { customer } = await customerWith("pm_card_debit_partialAuthorization", ...otherCards);
  const session = await openWithWallet(page, { customer, payment: HOLD_IN_PART });
  await button(page, "Pay $100.00").click();
  await expect(page.getByRole("main")).toContainText("Approved on Visa ending in 0071$70.00Left to pay$30.00");
  return session;
}

test("the rest is paid with another card, whose decline keeps the first hold", async ({ page }) => {
  const session = await approveInPart(page, "pm_card_chargeCustomerFail");
  await button(page, "Pay $30.00").click();
  await expect(alert(page)).toContainText(
    /0341 didn’t go through.*\$70\.00 on your first card is still on hold.*4 tries left/,
  );
  expect(await moneyOf(session.transaction)).toEqual({ captured: [], held: [7000] });

  await page.reload();
  await page.getByLabel("Card for the rest").selectOption("New card");
  await fillCard(page, TEST_CARDS.mastercard);
  await button(page, "Pay $30.00").click();
  await expect(heading(page)).toHaveText("Payment approved");
  await expect(receipt(page).getByRole("listitem")).toHaveText([/0071\$70\.00/, /4444\$30\.00/]);
  expect(await moneyOf(session.transaction)).toEqual({ captured: [], held: [7000, 3000] });
  await expect.poll(session.events).toEqual(["PAYMENT_AUTHORIZED"]);
});

test("the shopper goes on with the approved amount, or cancels and has it released", async ({ page }) => {
  const accepted = await approveInPart(page);
  await radio(page, "Pay only $70.00 now").check();
  await button(page, "Pay $70.00").click();
  await expect(receipt(page)).toContainText("Total on hold$70.00Bill total$100.00Not paid$30.00");
  expect(await accepted.payment()).toMatchObject({ status: "AUTHORIZED", amount: 10_000, authorizedAmount: 7000 });

  const cancelled = await approveInPart(page);
  await radio(page, "Cancel this payment").check();
  await button(page, "Cancel and release $70.00").click();
  await expect(heading(page)).toHaveText("This checkout was canceled");
  expect(await moneyOf(cancelled.transaction)).toEqual({ captured: [], held: [] });
});

test("a shopper who leaves has the approved part released at expiry, and no paid event is sent", async ({ page }) => {
  const session = await approveInPart(page);
  await page.goto("about:blank");
  await session.expireIn(0);
  await expect.poll(session.events).toEqual(["PAYMENT_CANCELED"]);
  expect(await moneyOf(session.transaction)).toEqual({ captured: [], held: [] });
  await page.goto(session.url);
  await expect(heading(page)).toHaveText("This link has expired");
});

test("a rest that is under the minimum leaves the two other choices", async ({ page, request }) => {
  const setMinimum = (cents: number) =>
    query(stack().databaseUrl, `UPDATE merchants SET "minimumCharge" = $2 WHERE id = $1`, [
      stack().merchants[1]!.id,
      cents,
    ]);
  const session = await newSession({ merchant: 1, payment: { amount: 66, ...HOLD_IN_PART } });
  const minimum = async () =>
    (await (await request.get(`/v2/checkout-sessions/${session.id}`)).json()).data.minimumCharge;
  const before = await minimum();
  await setMinimum(50);
  try {
    await expect.poll(minimum).toBe(50);
    await page.goto(session.url);
    await fillCard(page, TEST_CARDS.partialApproval);
    await button(page, "Pay $0.66").click();
    await expect(page.getByText("The $0.20 that is left is too little")).toBeVisible();
    await expect(page.getByRole("radio")).toHaveCount(2);
    await button(page, "Pay $0.46").click();
    await expect(heading(page)).toHaveText("Payment approved");
  } finally {
    await setMinimum(before);
    await expect.poll(minimum).toBe(before);
  }
});
