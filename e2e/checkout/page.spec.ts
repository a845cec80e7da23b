import { randomUUID } from "node:crypto";
import { expect } from "@playwright/test";
import { inspect } from "../agent/agent";
import { expectAccessible } from "../support/accessibility";
import { scriptsOf } from "../support/browser";
import { fillCard, walletButtons } from "../support/card-fields";
import { stack, stackLog } from "../support/stack";
import { test } from "../support/watched-test";
import {
  alert,
  button,
  customerWith,
  heading,
  HEALTHCARE,
  HSA_CARD,
  newSession,
  openSession,
  openWithWallet,
  radio,
  side,
} from "./checkout";

const BUDGET_BYTES = 55_000;

test("the first screen comes from the server in the session's language, and fetching it changes nothing", async ({
  request,
}) => {
  const { customer } = await customerWith("pm_card_visa");
  const session = await newSession({
    customer,
    modes: ["PAYMENT_WITH_WALLET"],
    config: { options: { preferredLanguage: "es" } },
  });
  const before = await session.read();
  const reply = await request.get(session.url);
  const html = await reply.text();
  const markup = html.replace(/<script.*?<\/script>/gs, "");
  expect(markup).toMatch(/<html lang="es".*Visa que termina en 4242.*Pagar \$100\.00/s);
  expect(markup).not.toContain(" style=");
  expect(html).not.toContain("How would you like to pay");
  expect(await session.read()).toEqual(before);

  const headers = reply.headers();
  expect(headers).toMatchObject({
    "referrer-policy": "no-referrer",
    "cache-control": expect.stringContaining("no-store"),
  });
  expect(headers["content-security-policy"]).toMatch(/'nonce-.*frame-ancestors http:\/\/localhost:\*/);
  expect(headers["content-security-policy"]).not.toContain("unsafe");
  expect((await request.get(session.url)).headers()["content-security-policy"]).not.toBe(
    headers["content-security-policy"],
  );
  expect((await request.get("/")).headers()["content-security-policy"]).toContain("frame-ancestors 'none'");
  expect(stackLog()).not.toContain(session.id);
});

test("an idle checkout warns, is extended, and later expires before the shopper's eyes", async ({ page }) => {
  const session = await newSession();
  await session.expireIn(100);
  await page.goto(session.url);
  await expect(page.getByRole("dialog", { name: "Are you still there?" }).getByRole("timer")).toContainText(
    /[01]:\d\d/,
  );
  await button(page, "I need more time").click();
  await expect(page.getByRole("dialog")).toHaveCount(0);
  expect(Date.parse((await session.read()).expiresAt)).toBeGreaterThan(Date.now() + 10 * 60_000);

  await session.expireIn(2);
  await page.reload();
  await expect(heading(page)).toHaveText("This link has expired");
  expect((await session.read()).status).toBe("EXPIRED");
});

test("a shopper cancels, and an unknown link gets a clear page in the browser's language", async ({
  page,
  request,
  allowConsole,
}) => {
  const session = await openSession(page);
  await button(page, "Cancel this payment").click();
  await button(page, "Yes, cancel it").click();
  await expect(heading(page)).toHaveText("This checkout was canceled");
  expect((await session.read()).status).toBe("CANCELED");
  await expectAccessible(page);
  await page.getByRole("link", { name: "Español" }).click();
  await expect(heading(page)).toHaveText("Esta operación se canceló");
  await expect(page.locator("html")).toHaveAttribute("lang", "es");

  allowConsole(/status of 404/);
  expect((await page.goto(session.url.slice(0, -4)))!.status()).toBe(404);
  await expect(heading(page)).toHaveText("We can’t find this link");
  const unknown = await request.get(`/checkout/${randomUUID()}`, { headers: { "Accept-Language": "es-MX,es;q=0.9" } });
  expect(unknown.status()).toBe(404);
  expect(await unknown.text()).toMatch(/<h1[^>]*>No encontramos este enlace/);
});

test("the merchant's appearance is applied, and stays readable", async ({ page }) => {
  const appearance = {
    palette: { primary: { main: "#ffcc00", contrastText: "#ffffff" }, secondary: { main: "#224466" } },
    font: { fontFamily: "Georgia, serif" },
    border: { buttonBorderRadius: "24px", alertBoxBorderRadius: 2 },
    height: { button: 40 },
    visibility: { hideApplicationLanguageSelector: true },
    merchantLogo: `${stack().baseUrl}/icon.svg`,
  };
  const config = { privacyPolicyUrl: "https://shop.example/privacy", merchant: { name: "Northside Specialty" } };
  await openSession(page, { appearance, config });
  const pay = button(page, "Pay $100.00");
  await expect(pay).toHaveCSS("background-color", "rgb(255, 204, 0)");
  await expect(pay).toHaveCSS("color", "rgb(0, 0, 0)");
  await expect(pay).toHaveCSS("border-radius", "24px");
  await expect(pay).toHaveCSS("font-family", /^Georgia, serif/);
  await expect(page.getByRole("banner").locator("img")).toHaveAttribute("src", appearance.merchantLogo);
  await expect(page.getByRole("link", { name: "Privacy" })).toHaveAttribute("href", "https://shop.example/privacy");
  await expect(pay).toHaveCSS("height", "40px");
  await expect(page.getByRole("banner")).toContainText("Northside Specialty");
  await expect(page.getByRole("link", { name: "Español" })).toHaveCount(0);
  const split = button(page, "Split between two cards");
  await expect(split).toHaveCSS("background-color", "rgb(34, 68, 102)");
  await expect(split).toHaveCSS("color", "rgb(255, 255, 255)");
  await fillCard(page, "4000000000000002");
  await pay.click();
  await expect(alert(page).first()).toHaveCSS("border-radius", "2px");
  await inspect(page, "appearance", { frames: true });
});

test("the heaviest way to pay loads at most 55 KB of script above an empty page", async ({ page, allowConsole }) => {
  allowConsole(/status of 404/);
  await page.goto("/no-such-page");
  const empty = await scriptsOf(page, stack().baseUrl);

  const { customer } = await customerWith("pm_card_visa", HSA_CARD);
  const channels = { card: ["WEBFORM", "APPLE_PAY", "GOOGLE_PAY"], bankAccount: ["WEBFORM"] };
  await openWithWallet(page, { customer, channels, payment: HEALTHCARE });
  await expect(walletButtons(page).getByRole("button")).toHaveCount(2);
  await radio(page, "New card").check();
  await button(page, "Split between two cards").click();
  await expect(side(page, "Second card")).toBeVisible();
  const checkout = await scriptsOf(page, stack().baseUrl);

  const own = checkout.bytes - empty.bytes;
  test.info().annotations.push({ type: "gzipped bytes", description: `${own} above ${empty.bytes}` });
  expect(own).toBeGreaterThan(0);
  expect(own).toBeLessThanOrEqual(BUDGET_BYTES);
  expect(checkout.source).toContain("splitPromise");
  for (const absent of ["removeHeading", "Cómo desea pagar", "ZodError"]) expect(checkout.source).not.toContain(absent);
});
