import { expect, type Page, type Route } from "@playwright/test";
import { customerWith, newSession } from "../checkout/checkout";
import { moneyOf } from "../support/sandbox";
import { stack } from "../support/stack";
import { buy, callsOf, checkoutFrame, test } from "./store";

const PAY = { name: "Pay $100.00" };
const PAID = [["onReady"], ["onSuccess", { payment: { status: "COMPLETED" } }]];

async function savedCardBill() {
  const { customer } = await customerWith("pm_card_visa");
  return newSession({ customer, modes: ["PAYMENT_WITH_WALLET"] });
}

const closeButton = (page: Page) => page.getByRole("button", { name: "Close" });
const expectReady = (page: Page) => expect.poll(() => callsOf(page)).toEqual([["onReady"]]);
const markup = (page: Page) => page.evaluate(() => [document.body.innerHTML, document.adoptedStyleSheets.length]);

/**
 * Resolves with the next payment's request, which goes no further until the test says so. Call it before the checkout
 * opens: a page that is loading when interception starts escapes it.
 */
const holdPayment = (page: Page) =>
  new Promise<Route>((resolve) => void page.context().route("**/api/checkout/pay*", resolve, { times: 1 }));

/** What a dialog library does to the page while its own dialog is open. */
function openOwnDialog() {
  document.body.style.pointerEvents = "none";
  document.documentElement.style.overflow = "hidden";
  for (const type of ["pointerdown", "click", "keydown"])
    document.addEventListener(
      type,
      (event) => {
        if ((event.target as Element).closest("main, body > :not(dialog)")) return;
        event.stopImmediatePropagation();
        calls.push([`The page heard ${type}`]);
      },
      true,
    );
  for (const other of document.querySelectorAll("body > :not(main, script, link)")) {
    other.setAttribute("inert", "");
    other.setAttribute("aria-hidden", "true");
  }
}

test("a modal works over the page's styles and dialog, and closing it mid-payment is no cancellation", async ({
  page,
  storeUrl,
  allowConsole,
}) => {
  allowConsole(/The store's own fault/);
  const session = await savedCardBill();
  await page.goto(`${storeUrl}/styled?Referrer-Policy=no-referrer`);
  const before = await markup(page);
  await page.evaluate(() => (document.documentElement.style.overflow = "hidden"));
  const held = holdPayment(page);
  await buy(page, session.id, "modal");
  // A second click on Buy, with callbacks that throw.
  await page.evaluate(() => {
    document.getElementById("buy")!.click();
    calls.push = (call) => {
      Array.prototype.push.call(calls, call);
      throw new Error("The store's own fault");
    };
  });
  await expect(page.locator("iframe")).toHaveCount(1);
  await expectReady(page);
  await page.evaluate(openOwnDialog);
  await page.evaluate(() => (document.documentElement.style.overflow = ""));
  await expect(page.locator("html")).toHaveCSS("overflow", "hidden");
  await expect(page.locator("dialog")).not.toHaveAttribute("inert");

  await checkoutFrame(page).getByRole("button", PAY).click();
  const request = await held;
  await closeButton(page).press("Escape");
  await closeButton(page).click();
  await expect(page.locator("dialog")).toBeHidden();
  await expect(page.locator("html")).toHaveCSS("overflow", "visible");
  await request.continue();
  await expect.poll(() => callsOf(page)).toMatchObject([...PAID, ["onClose"]]);
  expect(await markup(page)).toEqual(before);
  expect(await moneyOf(session.transaction)).toEqual({ captured: [10_000], held: [] });
});

test("a router that removes the checkout is told why, leaves no lock, and loses no payment", async ({
  page,
  storeUrl,
}) => {
  const session = await savedCardBill();
  const clear = () => page.evaluate(() => document.getElementById("checkout")!.replaceChildren());
  await page.goto(storeUrl);
  const before = await markup(page);
  await buy(page, session.id, "drawer");
  await expectReady(page);
  await page.locator("dialog").evaluate((dialog) => dialog.remove());
  await expect.poll(() => callsOf(page)).toEqual([["onReady"], ["onCancel", { reason: "dismissed" }], ["onClose"]]);
  expect(await markup(page)).toEqual(before);

  await buy(page, session.id, "inline");
  await expectReady(page);
  await clear();
  await expect.poll(() => callsOf(page)).toMatchObject([["onReady"], ["onError", { code: "CONTAINER_CLEARED" }]]);

  const held = holdPayment(page);
  await buy(page, session.id, "inline");
  await checkoutFrame(page).getByRole("button", PAY).click();
  await (await held).fetch();
  await clear();
  await expect.poll(() => callsOf(page)).toMatchObject(PAID);
  expect(await markup(page)).toEqual(before);
});

test("a pop-up that is closed mid-payment, or cut off by the page's headers, still reports the payment", async ({
  page,
  storeUrl,
}) => {
  const openPopup = async (id: string) =>
    (await Promise.all([page.context().waitForEvent("page"), buy(page, id, "popup")]))[0];
  const [first, second] = [await savedCardBill(), await savedCardBill()];
  await page.goto(storeUrl);
  const held = holdPayment(page);
  const closed = await openPopup(first.id);
  await closed.getByRole("button", PAY).click();
  await (await held).fetch();
  await closed.close();
  await expect.poll(() => callsOf(page)).toMatchObject([...PAID, ["onClose"]]);

  // Strict Mode mounts twice, and must not spend the click's one pop-up on the first time.
  await page.addInitScript(() => {
    globalThis.calls = [];
    window.open = () => (calls.push(["open"]), null);
  });
  await page.goto(
    `${storeUrl}/react?${new URLSearchParams({ id: first.id, baseUrl: stack().baseUrl, display: "popup" })}`,
  );
  await expect(page.getByRole("alert")).toContainText("blocked");
  expect(await callsOf(page)).toEqual([["open"]]);

  const store = await page.context().newPage();
  await store.goto(`${storeUrl}/?Cross-Origin-Opener-Policy=same-origin`);
  const [cutOff] = await Promise.all([page.context().waitForEvent("page"), buy(store, second.id, "popup")]);
  await expectReady(store);
  await cutOff.getByRole("button", PAY).click();
  await expect(cutOff.getByRole("heading", { name: "Payment complete" })).toBeVisible();
  await checkoutFrame(store)
    .locator("body")
    .evaluate(() => document.dispatchEvent(new Event("visibilitychange")));
  await expect.poll(() => callsOf(store)).toMatchObject(PAID);
});

test("a sandboxed frame without forms, and a cross-origin isolated page, can both be paid in", async ({
  page,
  storeUrl,
}) => {
  const [first, second] = [await savedCardBill(), await savedCardBill()];
  await page.goto(`${storeUrl}/sandboxed`);
  const store = page.frame("store")!;
  await buy(store, first.id, "inline");
  await checkoutFrame(store).getByRole("button", PAY).click();
  await expect.poll(() => callsOf(store)).toMatchObject(PAID);

  await page.goto(`${storeUrl}/?Cross-Origin-Opener-Policy=same-origin&Cross-Origin-Embedder-Policy=require-corp`);
  expect(await page.evaluate(() => crossOriginIsolated)).toBe(true);
  await buy(page, second.id, "inline");
  await checkoutFrame(page).getByRole("button", PAY).click();
  await expect.poll(() => callsOf(page)).toMatchObject(PAID);
});
