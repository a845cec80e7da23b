import { expect } from "@playwright/test";
import { answerChallenge, challenge, fillCard, paymentFields, TEST_CARDS } from "../support/card-fields";
import { moneyOf } from "../support/sandbox";
import { test } from "../support/watched-test";
import { alert, button, customerWith, expectPaid, heading, openSession, openWithWallet, side } from "./checkout";

test("at 320 px, a closed, failed or abandoned challenge returns to the card as it was typed", async ({ page }) => {
  await page.setViewportSize({ width: 320, height: 568 });
  const session = await openSession(page);
  await fillCard(page, TEST_CARDS.threeDSecure);
  for (const [answer, left] of [
    ["close", 4],
    ["fail", 3],
  ] as const) {
    await button(page, "Pay $100.00").click();
    await challenge(page).locator(`button[name=${answer}]`).click();
    await expect(alert(page)).toContainText(new RegExp(`check with the bank wasn’t completed.*${left} tries left`));
    await expect(alert(page)).toBeInViewport();
    await expect(paymentFields(page).locator("input[name=number]")).toHaveValue("4000 0000 0000 3220");
  }

  await button(page, "Pay $100.00").click();
  await expect(challenge(page).locator("button[name=approve]")).toBeVisible();
  await page.reload();
  await button(page, "Use a different card").click();
  await expect(alert(page)).toContainText("2 tries left");
  await fillCard(page, TEST_CARDS.threeDSecure);
  await button(page, "Pay $100.00").click();
  await challenge(page).locator("button[name=approve]").click();
  await expectPaid(page, /3220\$100\.00/);
  expect(await moneyOf(session.transaction)).toEqual({ captured: [10_000], held: [] });
});

test("both cards of a split are challenged in turn, with a reload between them", async ({ page }) => {
  const { customer } = await customerWith("pm_card_authenticationRequired");
  const session = await openWithWallet(page, { customer });
  await button(page, "Split between two cards").click();
  await fillCard(side(page, "Second card"), TEST_CARDS.threeDSecure);
  await page.getByLabel("Amount on first card").fill("70");
  await button(page, "Pay $100.00").click();
  await answerChallenge(page);
  await expect(challenge(page).getByText("3220")).toBeVisible();
  expect(await moneyOf(session.transaction)).toEqual({ captured: [], held: [7000] });

  await page.reload();
  await expect(page.getByText("The bank for Visa ending in 3220")).toBeVisible();
  await button(page, "Continue to your bank").click();
  await answerChallenge(page);
  await expectPaid(page, /3184\$70\.00/, /3220\$30\.00/);
  expect(await moneyOf(session.transaction)).toEqual({ captured: [7000, 3000], held: [] });
});

test("a checkout that is cancelled during a challenge keeps no money when the challenge is then approved", async ({
  page,
  allowConsole,
}) => {
  allowConsole(/status of 4\d\d.*\/challenges/);
  const { customer } = await customerWith("pm_card_visa", "pm_card_authenticationRequired");
  const session = await openWithWallet(page, { customer });
  await button(page, "Split between two cards").click();
  await button(page, "Pay $100.00").click();
  await expect(challenge(page).locator("button[name=approve]")).toBeVisible();
  await session.cancel();
  await answerChallenge(page);
  await expect(heading(page)).toHaveText("This checkout was canceled");
  expect(await moneyOf(session.transaction)).toEqual({ captured: [], held: [] });
  await expect.poll(session.events).toEqual(["PAYMENT_CANCELED"]);
});
