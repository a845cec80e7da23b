import { expect, type Frame, type Page } from "@playwright/test";
import { paid } from "./admin/paid";
import { inspect } from "./agent/agent";
import { alert, button, customerWith, expectPaid, heading, newSession, receipt } from "./checkout/checkout";
import { buy, callsOf, checkoutFrame, test } from "./embed/store";
import { fillCard, TEST_CARDS } from "./support/card-fields";
import { holdScripts } from "./support/hold-scripts";
import { editFromOutside } from "./support/outside-edits";
import { moneyOf } from "./support/sandbox";
import { loginOf, signIn } from "./support/staff";

/** React's note that the server's HTML had been changed, and that it rendered the page anew. */
const REDRAWN = /React error #418/;

const press = (page: Page, name: RegExp) => page.getByRole("button", { name }).click();

async function sessionWithCards(...cards: string[]) {
  const { customer } = await customerWith(...cards);
  return newSession({ customer, modes: ["PAYMENT_WITH_WALLET"] });
}

test.afterEach(({ page }) => page.unrouteAll({ behavior: "ignoreErrors" }));

test("a translated checkout keeps its shares and tries true, and ends on a translated receipt", async ({ page }) => {
  const session = await sessionWithCards("pm_card_visa", "pm_card_chargeCustomerFail");
  await editFromOutside(page, "hydrated");
  await page.goto(session.url);
  await expect(heading(page)).toContainText("¶");

  // An extension that rewrites HTML leaves copies, which have no handlers.
  await page.getByRole("main").evaluate((main) => main.replaceChildren(main.lastChild!.cloneNode(true)));
  await press(page, /Split between two cards/);
  const share = page.getByLabel("Amount on first card");
  const charges = page.getByRole("main").getByRole("definition");
  await share.fill("60");
  await expect(charges).toHaveText(["¶$60.00", "¶$40.00"]);
  for (const tries of [4, 3]) {
    await button(page, "¶Pay $100.00").click();
    await expect(alert(page)).toContainText(`${tries} tries left`);
  }
  await expect(alert(page)).not.toContainText("4 tries");
  await share.fill("25");
  await expect(charges).toHaveText(["¶$25.00", "¶$75.00"]);
  await page.getByRole("combobox").last().selectOption({ label: "¶New card" });
  await fillCard(page, TEST_CARDS.mastercard);
  await button(page, "¶Pay $100.00").click();
  await expect(heading(page)).toHaveText("¶Payment complete");
  await expect(receipt(page).getByRole("listitem")).toHaveText([/4242¶\$25\.00$/, /4444¶\$75\.00$/]);
  expect((await moneyOf(session.transaction)).captured.toSorted((a, b) => a - b)).toEqual([2500, 7500]);
});

test("staff sign in, refund and take a payment on pages that were edited before hydration", async ({
  page,
  allowConsole,
}) => {
  allowConsole(REDRAWN);
  const payment = await paid([5000]);
  const { email, password } = loginOf("MANAGER");
  await editFromOutside(page, "parsed");
  const release = await holdScripts(page);
  await page.goto(`/sign-in?next=/admin/payments/${payment.id}`, { waitUntil: "domcontentloaded" });
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password").fill(password);
  const redrawn = page.waitForEvent("pageerror");
  release();
  await redrawn;
  await expect(page.getByLabel("Password")).toBeFocused();
  await page.unrouteAll({ behavior: "ignoreErrors" });
  await press(page, /Sign in/);

  await button(page, "¶Refund").click();
  const amount = page.getByLabel("Amount for Visa 4242");
  const confirm = page.getByRole("dialog").getByRole("button", { name: /Refund/ });
  for (const dollars of ["20", "12"]) {
    await amount.fill(dollars);
    await expect(confirm).toHaveText(`¶Refund $${dollars}.00`);
  }
  await confirm.click();
  await expect(page.getByRole("main")).toContainText(/\$50\.00 captured.*\$12\.00 refunded/);

  // The dashboard may still be reloading its data, and would get a 401.
  await page.goto("/healthz");
  await page.context().clearCookies();
  await signIn(page, "AGENT", `/agent/callers/${payment.customer.id}`);
  await page.getByLabel(/^¶Amount$/).fill("19.99");
  await page.keyboard.press("Enter");
  await button(page, "¶Pay $19.99").click();
  await expect(heading(page)).toHaveText("¶Payment complete");
  await expect(page.getByRole("link", { name: "¶Next caller" })).toBeVisible();
});

/** An init script's argument travels as JSON, which has no Infinity. */
const ALWAYS = Number.MAX_SAFE_INTEGER;

/** Runs in the page. Each screen that shows an amount crashes while `crashes` is above zero. */
function breakAmounts(crashes: number) {
  const format = Object.getOwnPropertyDescriptor(Intl.NumberFormat.prototype, "format")!;
  Object.defineProperty(Intl.NumberFormat.prototype, "format", {
    get() {
      if (crashes-- > 0) throw new Error("Broken on purpose");
      return format.get!.call(this);
    },
  });
}

/** Presses Pay, and breaks the screen when the money has been taken and the answer is on its way. */
async function payAndBreak(page: Page, frame: Frame, crashes: number) {
  await page.route("**/api/checkout/pay*", async (route) => {
    const response = await route.fetch();
    await frame.evaluate(breakAmounts, crashes);
    await route.fulfill({ response });
  });
  await frame.getByRole("button", { name: "Pay $100.00" }).click();
}

test("a screen that crashes after the charge comes back as the receipt, and never loops", async ({
  page,
  storeUrl,
  allowConsole,
}) => {
  allowConsole(/Broken on purpose/);
  const embedded = await sessionWithCards("pm_card_visa");
  await page.goto(storeUrl);
  await buy(page, embedded.id, "inline");
  await expect.poll(() => callsOf(page)).toEqual([["onReady"]]);
  await payAndBreak(page, page.mainFrame().childFrames()[0]!, ALWAYS);
  await expect(checkoutFrame(page).getByRole("heading", { name: "Payment complete" })).toBeVisible();
  expect(await callsOf(page)).toMatchObject([["onReady"], ["onSuccess", { payment: { amount: 10_000 } }]]);
  expect(await moneyOf(embedded.transaction)).toEqual({ captured: [10_000], held: [] });

  // A passing fault needs no reload. One that outlasts the reload gets no second one, and still tells the truth.
  await page.unrouteAll();
  const hosted = await sessionWithCards("pm_card_visa");
  await page.goto(hosted.url);
  await page.addInitScript(breakAmounts, ALWAYS);
  await payAndBreak(page, page.mainFrame(), 4);
  await expectPaid(page, /4242/);
  await page.context().clearCookies();
  await page.reload({ waitUntil: "commit" });
  const loadedAfterMark = () =>
    page.evaluate(() => performance.timeOrigin + 1 >= Number(/\d+$/.exec(window.name)?.[0]));
  await expect.poll(() => loadedAfterMark().catch(() => false)).toBe(true);
  const mark = await page.evaluate(() => window.name).catch(() => page.evaluate(() => window.name));
  await expect(page.getByText("You do not need to pay again.")).toBeVisible();
  await inspect(page, "crashed-after-paying");
  expect(await page.evaluate(() => window.name)).toBe(mark);
  expect(await moneyOf(hosted.transaction)).toEqual({ captured: [10_000], held: [] });
});
