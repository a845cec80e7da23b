import { randomUUID } from "node:crypto";
import { expect, type Locator, type Page } from "@playwright/test";
import { button, newSession } from "../checkout/checkout";
import { expectAccessible } from "../support/accessibility";
import { control } from "../support/sandbox";
import { stack } from "../support/stack";

/** Tall enough for a whole split, so that the script, which stays in view, lies over nothing. */
export const viewport = { width: 1280, height: 1500 };

const ALL_CHANNELS = { card: ["WEBFORM", "TEXT", "EMAIL", "TELEPHONIC_ENTRY"], bankAccount: ["WEBFORM"] };

/** A merchant's own session for a new agent, who therefore has a line to themselves and may not type a card. */
export async function openAsAgent(page: Page, options: object = {}) {
  const msid = randomUUID();
  const session = await newSession({
    modes: ["PAYMENT_WITH_WALLET"],
    channels: ALL_CHANNELS,
    agent: { userId: msid },
    ...options,
  });
  await page.goto(session.url);
  return { ...session, msid };
}

export const secureFrame = (scope: Page | Locator) => scope.locator('iframe[title="Secure card entry"]').contentFrame();
export const script = (page: Page) => page.getByRole("main").locator("[aria-live=polite]").first();
export const lineOf = (msid: string) => control("GET", `/calls?msid=${msid}`);
export const expectRemoved = (msid: string) =>
  expect.poll(async () => (await lineOf(msid)).secured, { timeout: 20_000 }).toBe(false);

/** What the caller does on their phone, without its page. */
export async function callerDoes(msid: string, input: { keys?: string; action?: string }) {
  const reply = await fetch(`${stack().sandboxUrl}/phone/line?agent=${msid}`, {
    method: "POST",
    body: JSON.stringify(input),
  });
  expect(reply.status).toBe(200);
}

export async function startEntry(scope: Page | Locator) {
  await scope.getByRole("button", { name: /^Start (phone entry|again)$/ }).click();
  await expect(secureFrame(scope).getByText("Waiting for the caller")).toBeVisible();
  await expect(script("page" in scope ? scope.page() : scope)).toContainText("Please key your card number");
}

export async function typeDetails(scope: Page | Locator) {
  const frame = secureFrame(scope);
  await expect(frame.getByText("Complete", { exact: true })).toBeVisible();
  await frame.getByLabel("Expiration date").fill("1234");
  await frame.getByLabel("ZIP code").fill("55401");
  await frame.getByLabel("Name on card").fill("Zoë O’Neil");
}

export async function keyCard(scope: Page | Locator, msid: string, number: string) {
  await startEntry(scope);
  await callerDoes(msid, { keys: `${number}123` });
  await typeDetails(scope);
  await secureFrame(scope).getByLabel("ZIP code").press("Enter");
  await expect(scope.getByText("Keyed by the caller")).toBeVisible();
}

export async function sendLink(page: Page, label: string, recipient: string) {
  await page.getByLabel(label).fill(recipient);
  await button(page, /^Send (a new )?link$/).click();
}

/** Checks a state with axe. With E2E_SCREENSHOTS set to a folder, also leaves pictures of it there, wide and narrow. */
export async function inspect(page: Page, name: string, options?: { frames: boolean }) {
  await expectAccessible(page, options);
  const folder = process.env.E2E_SCREENSHOTS;
  if (!folder) return;
  for (const width of [360, viewport.width]) {
    await page.setViewportSize({ ...viewport, width });
    await page.screenshot({ path: `${folder}/${name}-${width}.png`, fullPage: true });
  }
}
