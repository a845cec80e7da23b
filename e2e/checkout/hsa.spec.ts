import { expect, type Page } from "@playwright/test";
import { en } from "@/widget/messages/en";
import { es } from "@/widget/messages/es";
import { translator } from "@/widget/messages/translate";
import { inspect, keyCard, openAsAgent, script, sendLink, viewport } from "../agent/agent";
import { fillCard, TEST_CARDS } from "../support/card-fields";
import { control, intentsOf, moneyOf } from "../support/sandbox";
import { onStrictStack } from "../support/strict-stack";
import { test } from "../support/watched-test";
import { alert, button, customerWith, heading, HSA_CARD, openSession, openWithWallet, radio } from "./checkout";

/** A patient owes $180, of which $120 is eligible. The merchant has set no option. */
const billOf = (qualifiedAmount: number) => ({
  amount: 18_000,
  paymentDetails: { healthcare: { iias: { qualifiedAmount } } },
});
const payment = billOf(12_000);
const PAY = "Pay $180.00";

const group = (page: Page, name: string) => page.getByRole("group", { name, exact: true });
const offer = (page: Page) => button(page, "Use an HSA/FSA card $120 on it, $60 on another card");

async function expectCaptured(
  page: Page,
  { transaction }: { transaction: string },
  captured: number[],
  title: string = en.paid,
) {
  await expect(heading(page)).toHaveText(title);
  await expect.poll(() => moneyOf(transaction)).toEqual({ captured, held: [] });
}

/** Checks a screen with axe, and keeps the window as it was. */
async function look(page: Page, name: string) {
  const size = page.viewportSize()!;
  await inspect(page, `hsa-${name}`);
  await page.setViewportSize(size);
}

function pathsOnAnyAccount(isStrict: boolean) {
  const check = (page: Page, name: string) => (isStrict ? undefined : look(page, name));

  test("a guest takes the offer, and is asked for two cards and nothing else", async ({ page }) => {
    const session = await openSession(page, { payment });
    await fillCard(page, TEST_CARDS.mastercard);
    await check(page, "offer");
    await offer(page).click();
    await expect(heading(page)).toBeFocused();
    await button(page, en.swapCards).click();
    await fillCard(group(page, "HSA/FSA card"), TEST_CARDS.hsa);
    await expect(page.getByRole("checkbox").or(page.getByRole("textbox"))).toHaveCount(0);
    await check(page, "two-cards");
    await button(page, PAY).click();
    await expectCaptured(page, session, [12_000, 6000]);
    await expect(page.getByRole("listitem").filter({ hasText: "0072" })).toContainText("$120.00");
  });

  test("a guest ticks the box, in Spanish, and types that card once", async ({ page }) => {
    const t = translator(es);
    const channels = { card: ["WEBFORM"], bankAccount: ["WEBFORM"] };
    const session = await openSession(page, { payment, channels, config: { options: { preferredLanguage: "es" } } });
    await fillCard(page, TEST_CARDS.hsa);
    await page.getByLabel(es.isHealthcareCard).check();
    await expect(page.getByText(t("healthcareNext", { amount: "$120", rest: "$60" }))).toBeVisible();
    await check(page, "ticked-es");
    await button(page, es.continue).click();
    await fillCard(group(page, es.otherCard), TEST_CARDS.visa);
    await button(page, t("pay", { amount: "$180.00" })).click();
    await expectCaptured(page, session, [12_000, 6000], es.paid);
  });

  test("a saved card that is marked is never asked for the whole bill", async ({ page }) => {
    const { customer } = await customerWith(HSA_CARD, "pm_card_visa");
    const session = await openWithWallet(page, { customer, payment });
    await expect(button(page, PAY)).toHaveCount(0);
    await button(page, "Continue").click();
    await check(page, "saved");
    await button(page, PAY).click();
    await expectCaptured(page, session, [12_000, 6000]);
    expect(await intentsOf(session.transaction)).toHaveLength(2);
  });

  test("a split by hand of two unmarked cards is preset", async ({ page }) => {
    const { customer } = await customerWith(HSA_CARD[0], "pm_card_visa");
    const session = await openWithWallet(page, { customer, payment });
    await button(page, "Split between two cards").click();
    await expect(page.getByLabel("Amount on second card")).toHaveValue("60.00");
    await check(page, "by-hand");
    await button(page, PAY).click();
    await expectCaptured(page, session, [12_000, 6000]);
  });

  test("a decline leads to the split with nothing to retype, and one for funds to a smaller share", async ({
    page,
  }) => {
    const session = await openSession(page, { payment });
    await fillCard(page, TEST_CARDS.insufficientFunds);
    await button(page, PAY).click();
    await expect(alert(page)).toContainText("If this is an HSA/FSA card, it can pay $120");
    await expect(alert(page)).not.toContainText("enough money");
    await check(page, "declined");
    await offer(page).click();
    await fillCard(group(page, "Other card"), TEST_CARDS.visa);
    await button(page, PAY).click();
    await expect(alert(page)).toContainText(/9995 didn’t go through.*Try a smaller share/);
    await page.getByLabel("Amount on HSA/FSA card").fill("50");
    await check(page, "smaller");
    await fillCard(group(page, "HSA/FSA card"), TEST_CARDS.hsa);
    await button(page, PAY).click();
    await expectCaptured(page, session, [13_000, 5000]);
  });

  test("an agent has both cards keyed, the first before the offer is taken", async ({ page }) => {
    await page.setViewportSize(viewport);
    const session = await openAsAgent(page, { payment });
    await expect(script(page)).toContainText("An HSA or FSA card can pay $120.00");
    await keyCard(page, session.msid, TEST_CARDS.hsa);
    await offer(page).click();
    await keyCard(group(page, "Other card"), session.msid, TEST_CARDS.visa);
    await check(page, "agent");
    await button(page, PAY).click();
    await expectCaptured(page, session, [12_000, 6000]);
  });

  test("a link's holder pays with two cards", async ({ page }) => {
    const session = await openAsAgent(page, { payment });
    const address = `${session.transaction}@example.com`;
    const message = async () => (await control("GET", "/inbox")).find(({ to }: any) => to === address)?.text;
    await radio(page, "Send a link").check();
    await radio(page, "Email").check();
    await sendLink(page, "Email address", address);
    await expect.poll(message).toContain("http");
    await page.goto((await message()).match(/http\S+/)[0]);
    await offer(page).click();
    await fillCard(group(page, "HSA/FSA card"), TEST_CARDS.hsa);
    await fillCard(group(page, "Other card"), TEST_CARDS.visa);
    await button(page, PAY).click();
    await expectCaptured(page, session, [12_000, 6000]);
  });
}

test.use({ viewport: { width: 360, height: 740 } });

test.describe("with the sandbox's extras", () => {
  pathsOnAnyAccount(false);

  test("a typed HSA card is held for what it covers, and another card pays the rest", async ({ page }) => {
    const session = await openSession(page, { payment });
    await fillCard(page, TEST_CARDS.hsa);
    await button(page, PAY).click();
    await expect(page.getByRole("main")).toContainText("ending in 0072$120.00Left to pay$60.00");
    await expect(radio(page, "Pay only")).toHaveCount(0);
    await fillCard(page, TEST_CARDS.visa);
    await look(page, "partial");
    await button(page, "Pay $60.00").click();
    await expectCaptured(page, session, [12_000, 6000]);
  });

  test("an unmarked HSA card that was given the wrong share by hand is one tap from the right one", async ({
    page,
  }) => {
    const { customer } = await customerWith("pm_card_visa", HSA_CARD[0]);
    const session = await openWithWallet(page, { customer, payment });
    await button(page, "Split between two cards").click();
    await button(page, PAY).click();
    await expect(alert(page)).toContainText(/0072 didn’t go through.*it can pay \$120/);
    await look(page, "wrong-share");
    await offer(page).click();
    await expect(group(page, "HSA/FSA card")).toContainText("$120.00");
    await button(page, PAY).click();
    await expectCaptured(page, session, [12_000, 6000]);
  });

  test("two cards typed in each other's places are one tap from the right ones", async ({ page }) => {
    const session = await openSession(page, { payment });
    await offer(page).click();
    await fillCard(group(page, "HSA/FSA card"), TEST_CARDS.visa);
    await fillCard(group(page, "Other card"), TEST_CARDS.hsa);
    await button(page, PAY).click();
    await expect(alert(page)).toContainText(/0072 didn’t go through.*it can pay \$120/);
    await expect(page.getByRole("textbox")).toHaveCount(0);
    await look(page, "wrong-places");
    await button(page, `${en.swapCards} $120 on it, $60 on another card`).click();
    await expect(alert(page)).toHaveCount(0);
    await button(page, PAY).click();
    await expectCaptured(page, session, [12_000, 6000]);
    await expect(page.getByRole("listitem").filter({ hasText: "0072" })).toContainText("$120.00");
    await expect(page.getByText(en.receiptKeepForPlan)).toBeVisible();
    await expect(button(page, en.printSummary)).toBeVisible();
    await look(page, "receipt");
  });

  test("no smaller share is advised where the HSA/FSA card can take no more", async ({ page }) => {
    const { customer } = await customerWith(HSA_CARD);
    await openWithWallet(page, { customer, payment });
    await offer(page).click();
    await fillCard(group(page, "Other card"), TEST_CARDS.insufficientFunds);
    await button(page, PAY).click();
    await expect(alert(page)).toContainText(/9995 didn’t go through.*enough money.*tries left\.$/);
    await expect(button(page, en.swapCards)).toHaveCount(0);
  });

  test("what a short HSA card leaves moves to the other card, once the new figures are confirmed", async ({ page }) => {
    const session = await openSession(page, { payment });
    await offer(page).click();
    await fillCard(group(page, "HSA/FSA card"), TEST_CARDS.partialApproval);
    await fillCard(group(page, "Other card"), TEST_CARDS.visa);
    await button(page, PAY).click();
    await expect(page.getByRole("main")).toContainText("ending in 0071$84.00Left to pay$96.00");
    await expect.poll(() => moneyOf(session.transaction)).toEqual({ captured: [], held: [8400] });
    await look(page, "rest-moved");
    await button(page, "Pay $96.00").click();
    await expectCaptured(page, session, [9600, 8400]);
  });
});

test.describe("on a new Stripe account", () => {
  onStrictStack();
  pathsOnAnyAccount(true);

  test("a rest under the minimum charge is raised to it", async ({ page }) => {
    const { customer } = await customerWith("pm_card_visa", HSA_CARD);
    const session = await openWithWallet(page, { customer, payment: billOf(17_980) });
    await button(page, "Use an HSA/FSA card $179.50 on it, $0.50 on another card").click();
    await button(page, PAY).click();
    await expectCaptured(page, session, [17_950, 50]);
  });
});
