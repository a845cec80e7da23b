import { expect, type Page, type Route } from "@playwright/test";
import { expectAccessible } from "../support/accessibility";
import { api, newCustomer, saveCard } from "../support/api";
import { answerChallenge, challenge, fillCard, paymentFields, TEST_CARDS } from "../support/card-fields";
import { watchReports } from "../support/reported-pages";
import { moneyOf } from "../support/sandbox";
import { stack } from "../support/stack";
import { buy, callsOf, checkoutFrame, newBill, test } from "./store";

/** As a browser does in a third party's frame when cookies are blocked. */
function blockStorage() {
  const refuse = () => {
    throw new DOMException("Access is denied for this document.", "SecurityError");
  };
  for (const name of ["localStorage", "sessionStorage", "indexedDB"])
    Object.defineProperty(window, name, { get: refuse });
  Object.defineProperty(document, "cookie", { get: refuse, set: refuse });
}

async function expectFrameToFit(page: Page) {
  const spare = () =>
    checkoutFrame(page)
      .locator("body")
      .evaluate((body) => innerHeight - Math.ceil(body.getBoundingClientRect().height));
  await expect.poll(spare).toBe(0);
  return (await page.locator("iframe").boundingBox())!.height;
}

test("inline, with storage blocked: a decline, then 3-D Secure, then the receipt", async ({
  page,
  context,
  storeUrl,
}) => {
  const { checkoutSessionId, merchantTransactionId } = await newBill();
  await context.addInitScript(blockStorage);
  await page.setViewportSize({ width: 320, height: 568 });
  await page.goto(`${storeUrl}/?medicine=private`);
  const reports = watchReports(page);
  const loading = page.waitForRequest("**/checkout/**");
  await buy(page, checkoutSessionId, "inline");
  expect(await (await loading).headerValue("referer")).toBeFalsy();
  await expect(page.locator("iframe")).toHaveAttribute("allow", "payment *");

  const checkout = checkoutFrame(page);
  const pay = checkout.getByRole("button", { name: "Pay $25.00" });
  await fillCard(checkout, TEST_CARDS.declined);
  const firstHeight = await expectFrameToFit(page);
  await pay.click();
  await expect(checkout.getByText("You have 4 tries left.")).toBeVisible();
  expect(await expectFrameToFit(page)).toBeGreaterThan(firstHeight);

  await fillCard(checkout, TEST_CARDS.threeDSecure);
  await pay.click();
  await expect(challenge(checkout).getByRole("button", { name: "Approve" })).toBeInViewport();
  await checkout.locator("body").evaluate(() => location.reload());
  await checkout.getByRole("button", { name: "Continue to your bank" }).click();
  await expect(challenge(checkout).getByRole("button", { name: "Approve" })).toBeInViewport();
  await answerChallenge(checkout);
  await expect(checkout.getByRole("heading", { name: "Payment complete" })).toBeInViewport();
  await expectFrameToFit(page);
  await expect
    .poll(() => callsOf(page))
    .toMatchObject([
      ["onReady"],
      ["onError", { code: "PAYMENT_DECLINED" }],
      ["onSuccess", { checkoutSessionId, payment: { status: "COMPLETED", amount: 2500, merchantTransactionId } }],
    ]);
  expect(await moneyOf(merchantTransactionId)).toEqual({ captured: [2500], held: [] });
  expect(await context.cookies()).toEqual([]);
  expect(reports.join()).toContain("/checkout/tab-");
  expect(reports.join()).not.toMatch(new RegExp(`${checkoutSessionId}|medicine`));

  await page.evaluate(() => widget.destroy());
  await expect(page.locator("#checkout")).toBeEmpty();
  await expect(page.locator("iframe")).toHaveCount(0);
});

test("a modal keeps the focus and gives it back; a drawer reopens the same checkout", async ({ page, storeUrl }) => {
  const { checkoutSessionId, merchantTransactionId } = await newBill();
  await page.goto(storeUrl);
  await buy(page, checkoutSessionId, "modal");
  const checkout = checkoutFrame(page);
  const close = page.getByRole("dialog", { name: "Secure checkout" }).getByRole("button", { name: "Close" });
  await paymentFields(checkout).getByLabel("Card number").waitFor();
  await expectAccessible(page);

  await checkout.locator("a, button").last().focus();
  await page.keyboard.press("Tab");
  await expect(close).toBeFocused();
  await page.keyboard.press("Shift+Tab");
  await expect(page.locator("iframe")).toBeFocused();
  await page.keyboard.press("Shift+Tab");
  await expect(checkout.locator("a, button").last()).toBeFocused();
  await paymentFields(checkout).getByLabel("Card number").press("Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(page.getByRole("button", { name: "Buy" })).toBeFocused();
  await expect(page.locator("html")).toHaveCSS("overflow", "visible");
  expect(await callsOf(page)).toEqual([["onReady"], ["onCancel", { reason: "dismissed" }], ["onClose"]]);

  await buy(page, checkoutSessionId, "drawer");
  await fillCard(checkout);
  const { width, height } = page.viewportSize()!;
  const corner = () => page.locator("iframe").evaluate((iframe) => iframe.getBoundingClientRect().toJSON());
  await expect.poll(corner).toMatchObject({ right: width, bottom: height });

  // Escape while the payment is on its way must not lose its outcome.
  const held = new Promise<Route>((resolve) => void page.route("**/api/checkout/pay*", resolve, { times: 1 }));
  await checkout.getByRole("button", { name: "Pay $25.00" }).click();
  const request = await held;
  await expect(checkout.getByRole("button", { name: "Pay $25.00" })).toBeDisabled();
  for (let presses = 0; presses < 3; presses++) await close.press("Escape");
  await request.continue();
  await checkout.getByRole("button", { name: "Done" }).click();
  await expect(page.getByRole("button", { name: "Buy" })).toBeFocused();
  expect(await callsOf(page)).toMatchObject([["onReady"], ["onSuccess", { checkoutSessionId }], ["onClose"]]);
  expect(await moneyOf(merchantTransactionId)).toEqual({ captured: [2500], held: [] });
});

test("a blocked pop-up says so and opens on a retry; closing or cancelling it is reported", async ({
  page,
  storeUrl,
}) => {
  const { checkoutSessionId } = await newBill();
  await page.goto(storeUrl);
  await page.evaluate(() => {
    const { open } = window;
    window.open = () => ((window.open = open), null);
  });
  await buy(page, checkoutSessionId, "popup");
  await expect(page.getByRole("alert")).toContainText("Your browser blocked the checkout window.");
  await expectAccessible(page);

  const [first] = await Promise.all([
    page.waitForEvent("popup"),
    page.getByRole("button", { name: "Try again" }).click(),
  ]);
  await expect.poll(() => callsOf(page)).toMatchObject([["onError", { code: "POPUP_BLOCKED" }], ["onReady"]]);
  await expect(page.getByRole("dialog")).toHaveCount(0);
  // The page blanks its own `referrer`, so this reads what the browser gave it.
  expect(await first.evaluate(() => Reflect.get(Document.prototype, "referrer", document))).toBe("");
  await first.close();
  await expect
    .poll(async () => (await callsOf(page)).slice(2))
    .toEqual([["onCancel", { reason: "dismissed" }], ["onClose"]]);

  const [second] = await Promise.all([page.waitForEvent("popup"), buy(page, checkoutSessionId, "popup")]);
  await expect.poll(() => callsOf(page)).toEqual([["onReady"]]);
  expect(second.url()).not.toContain(checkoutSessionId);
  await second.context().clearCookies();
  await second.reload();
  await second.getByRole("button", { name: "Cancel this payment" }).click();
  await second.getByRole("button", { name: "Yes, cancel it" }).click();
  await expect.poll(() => callsOf(page)).toEqual([["onReady"], ["onCancel", { reason: "canceled" }]]);
  await page.evaluate(() => widget.destroy());
  await expect.poll(() => second.isClosed()).toBe(true);
  expect((await api("GET", `/v2/sessions/${checkoutSessionId}`)).status).toBe("CANCELED");
});

test("the React component keeps its checkout across renders and calls the newest callback", async ({
  page,
  storeUrl,
}) => {
  const customer = newCustomer();
  await saveCard(customer, "pm_card_visa");
  await saveCard(customer, "pm_card_mastercard");
  const config = { modes: ["PAYMENT_METHOD_SELECT"] };
  const { checkoutSessionId: id } = await api("POST", "/v2/sessions", { customer, config });
  await page.goto(`${storeUrl}/react?${new URLSearchParams({ id, baseUrl: stack().baseUrl })}`);
  await expect(page.getByRole("status")).toHaveText("Ready");

  await checkoutFrame(page).getByRole("radio", { name: /4444/ }).check();
  await page.getByLabel("Note").fill("refills");
  await checkoutFrame(page).getByRole("button", { name: "Use this payment method" }).click();
  await expect(page.getByRole("status")).toHaveText("Chose 4444 for refills");
  await page.getByRole("button", { name: "Leave" }).click();
  await expect(page.locator("iframe")).toHaveCount(0);
});
