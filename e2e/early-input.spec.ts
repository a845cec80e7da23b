import { randomUUID } from "node:crypto";
import { expect, type FrameLocator, type Locator, type Page } from "@playwright/test";
import { press, shownValue } from "./admin/dialogs";
import { button, customerWith, heading, newSession, radio } from "./checkout/checkout";
import { buy, checkoutFrame, test } from "./embed/store";
import { holdScripts } from "./support/hold-scripts";
import { loginOf, signIn } from "./support/staff";

async function openSlowly(page: Page, url: string, options?: { containing: string }) {
  const release = await holdScripts(page, options);
  await page.goto(url, { waitUntil: "domcontentloaded" });
  return release;
}

/** Checks that no control can be used yet, that `control` looks it, and that it is ready in the same place afterwards. */
async function expectNotReadyUntil(release: () => void, scope: Page | FrameLocator, control: Locator) {
  await expect(control).toBeDisabled();
  await expect(scope.locator(":is(button, input, select, textarea):enabled")).toHaveCount(0);
  const opacity = () => control.evaluate((element) => getComputedStyle(element.closest("label") ?? element).opacity);
  expect(await opacity()).toBe("0.5");
  const place = () => control.evaluate((element) => element.getBoundingClientRect().toJSON());
  const before = await place();
  await photograph(control.page());
  release();
  await expect(control).toBeEnabled();
  expect(await opacity()).toBe("1");
  expect(await place()).toEqual(before);
}

/** With E2E_SCREENSHOTS set to a folder, leaves pictures of the page there, narrow and wide. */
async function photograph(page: Page) {
  const folder = process.env.E2E_SCREENSHOTS;
  if (!folder) return;
  const name = test.info().title.replace(/\W+/g, "-");
  for (const width of [360, 1280]) {
    await page.setViewportSize({ width, height: 720 });
    await page.screenshot({ path: `${folder}/not-ready-${name}-${width}.png` });
  }
}

async function sessionWithCards(options = {}) {
  const { customer } = await customerWith("pm_card_visa", "pm_card_mastercard");
  return newSession({ customer, modes: ["PAYMENT_WITH_WALLET"], ...options });
}

test.afterEach(({ page }) => page.unrouteAll({ behavior: "ignoreErrors" }));

test.describe("a control that needs its script is disabled until it has it", () => {
  test("hosted checkout", async ({ page }) => {
    const release = await openSlowly(page, (await sessionWithCards()).url);
    await expectNotReadyUntil(release, page, button(page, "Pay $100.00"));
    await button(page, "Pay $100.00").click();
    await expect(heading(page)).toHaveText("Payment complete");
  });

  test("embedded checkout", async ({ page, storeUrl }) => {
    const release = await openSlowly(page, storeUrl);
    await page.waitForLoadState();
    await buy(page, (await sessionWithCards()).id, "inline");
    const frame = checkoutFrame(page);
    const pay = frame.getByRole("button", { name: "Pay $100.00" });
    await expectNotReadyUntil(release, frame, pay);
    await pay.click();
    await expect(frame.getByRole("heading", { level: 1 })).toHaveText("Payment complete");
  });

  test("an agent's checkout, whose lazily loaded part comes last", async ({ page }) => {
    const { url } = await sessionWithCards({
      agent: { userId: randomUUID() },
      channels: { card: ["WEBFORM", "EMAIL"] },
    });
    const release = await openSlowly(page, url, { containing: "Secure card entry" });
    await expectNotReadyUntil(release, page, radio(page, "Send a link"));
    await radio(page, "Send a link").check();
    await expect(page.getByLabel("Email address")).toBeVisible();
  });

  test("agent console", async ({ page }) => {
    await signIn(page, "AGENT", "/healthz");
    const search = page.getByLabel("Find the caller");
    await expectNotReadyUntil(await openSlowly(page, "/agent"), page, search);
    await expect(search).toBeFocused();
    await page.keyboard.type("Alex");
    const caller = await page.getByRole("main").locator("form").getByRole("link").first().getAttribute("href");

    const amount = page.getByLabel("Amount", { exact: true });
    await expectNotReadyUntil(await openSlowly(page, caller!), page, amount);
    await expect(amount).toBeFocused();
  });

  test("dashboard, whose links work meanwhile", async ({ page }) => {
    await signIn(page, "ADMIN", "/healthz");
    const release = await openSlowly(page, "/admin");
    await page.getByRole("link", { name: "Payments", exact: true }).click({ noWaitAfter: true });
    await page.waitForURL("/admin/payments", { waitUntil: "domcontentloaded" });
    await expectNotReadyUntil(release, page, page.getByLabel("Search payments"));
    await page.getByLabel("Search payments").fill("4242");
    await expect(page).toHaveURL(/q=4242/);
  });

  test("account", async ({ page }) => {
    await signIn(page, "VIEWER", "/healthz");
    await expectNotReadyUntil(await openSlowly(page, "/account"), page, button(page, "Change password"));
    await button(page, "Change password").click();
    await expect(page.getByLabel("Current password")).toBeVisible();
  });

  test("demo store", async ({ page }) => {
    await expectNotReadyUntil(await openSlowly(page, "/demo"), page, page.getByLabel("Shopper"));
    await page.getByLabel("Shopper").selectOption("healthcareCard");
    await expect(page.getByText("Hello, María")).toBeVisible();
  });

  test("API reference", async ({ page }) => {
    const copy = page.getByRole("figure").first().getByRole("button");
    await expectNotReadyUntil(await openSlowly(page, "/docs"), page, copy);
    await copy.click();
    await expect(copy).toHaveText(/Copied|Selected/);
  });
});

test.describe("a form that the browser posts by itself takes early input", () => {
  test("sign-in keeps what was typed before the scripts came", async ({ page }) => {
    const { email, password } = loginOf("VIEWER");
    const release = await openSlowly(page, "/sign-in");
    await page.getByLabel("Email").fill(email);
    await page.getByLabel("Password").fill(password);
    release();
    // Next adds this element in an effect, so React has hydrated the page by then.
    await expect(page.locator("next-route-announcer")).toBeAttached();
    await button(page, "Sign in").click();
    await expect(page).toHaveURL("/admin");
  });

  test("an invitation is accepted, and its password stays out of the address", async ({ page, browser }) => {
    await signIn(page, "MANAGER", "/admin/staff");
    await button(page, "Invite").click();
    await page.getByLabel("Name").fill("Early Bird");
    await page.getByLabel("Email").fill(`${randomUUID()}@example.com`);
    await press(page, "Create invitation");

    const invitee = await browser.newPage();
    await invitee.route(/\.js/, (route) => route.abort());
    await invitee.goto(await shownValue(page, "Link"));
    const addresses: string[] = [];
    invitee.on("request", (request) => addresses.push(request.url()));
    for (const label of ["New password", "Repeat the password"])
      await invitee.getByLabel(label).fill("quite-unrelated-words");
    await invitee.keyboard.press("Enter");
    await expect(invitee).toHaveURL(/\/admin$/);
    expect(addresses.join()).not.toContain("unrelated");
    await invitee.close();
  });

  test("the first page makes the demo bill", async ({ page }) => {
    await openSlowly(page, "/");
    await button(page, /demo bill/).click({ noWaitAfter: true });
    await page.waitForURL(/\/checkout\//, { waitUntil: "commit" });
    await expect(heading(page)).toHaveText("How would you like to pay?");
  });
});
