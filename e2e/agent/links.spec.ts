import { expect } from "@playwright/test";
import { alert, button, expectPaid, heading, radio } from "../checkout/checkout";
import { newCustomer, walletOf } from "../support/api";
import { answerChallenge, fillCard, TEST_CARDS } from "../support/card-fields";
import { control, moneyOf } from "../support/sandbox";
import { stackLog } from "../support/stack";
import { test } from "../support/watched-test";
import { inspect, openAsAgent, script, sendLink, viewport } from "./agent";

test.use({ viewport });

async function lastLink() {
  const { text } = (await control("GET", "/inbox")).at(-1);
  return /http\S+/.exec(text)![0];
}

test("a caller pays by text link, with 3-D Secure, while the agent watches", async ({ page, context }) => {
  const session = await openAsAgent(page, { customer: newCustomer() });
  await radio(page, "Send a link").check();
  await sendLink(page, "Mobile number", "555-0142");
  await expect(page.getByLabel("Mobile number")).toHaveAccessibleDescription(/Enter 10 digits/);
  await inspect(page, "link-form");
  await sendLink(page, "Mobile number", "500 555 3006");
  await expect(alert(page)).toContainText("The link to (500) 555-3006 did not arrive");
  await inspect(page, "link-failed");

  await sendLink(page, "Mobile number", "500 555 3000");
  await expect(page.getByText("Waiting for delivery")).toBeVisible();
  await expect(page.getByText("Sent: done")).toHaveCount(0);
  await inspect(page, "link-awaited");
  await button(page, "Cancel this link").click();

  await radio(page, "Email").check();
  await sendLink(page, "Email address", "silent@example.com");
  await expect(page.getByText("The link may have arrived")).toBeVisible();
  await inspect(page, "link-unconfirmed");
  await button(page, "Cancel this link").click();
  await radio(page, "Text").check();

  await sendLink(page, "Mobile number", "612 555 0142");
  await expect(page.getByText("Sent: done")).toBeVisible();
  const url = await lastLink();
  const scanned = await (await fetch(url)).text();
  expect((await session.read()).childSession.status).toBe("NOTIFICATION_SENT");

  const [inbox] = await Promise.all([
    context.waitForEvent("page"),
    page.getByRole("link", { name: "sandbox’s inbox" }).click(),
  ]);
  await expect(inbox.getByRole("link", { name: url })).toBeVisible();
  await inspect(inbox, "inbox");
  const [caller] = await Promise.all([context.waitForEvent("page"), inbox.getByRole("link", { name: url }).click()]);
  await expect(page.getByText("Opened: done")).toBeVisible();
  await page.reload();
  await expect(script(page)).toContainText("you’ve opened it");
  await inspect(page, "link-opened");

  await fillCard(caller, TEST_CARDS.threeDSecure);
  await button(caller, "Pay $100.00").click();
  await expect(page.getByText("The caller is confirming")).toBeVisible();
  await answerChallenge(caller);
  await expectPaid(caller, /3220/);
  await expectPaid(page, /3220/);
  expect(await moneyOf(session.transaction)).toEqual({ captured: [10_000], held: [] });
  expect(url + scanned + (await caller.content())).not.toContain(session.id);
  expect(stackLog()).not.toContain(url.split("/").at(-1));
});

test("a caller saves a card by e-mail link in Spanish, and the agent charges it", async ({ page, context }) => {
  const customer = newCustomer();
  await openAsAgent(page, { customer });
  for (const choice of ["Send a link", "Email", "Saving a method", "Español"]) await radio(page, choice).check();
  await expect(page.getByLabel("Email address")).toHaveValue(customer.email);
  await sendLink(page, "Email address", "pat@");
  await expect(page.getByLabel("Email address")).toHaveAccessibleDescription(/Enter an address/);
  await sendLink(page, "Email address", customer.email);
  await expect(page.getByText("Sent: done")).toBeVisible();

  const caller = await context.newPage();
  await caller.goto(await lastLink());
  await expect(caller.locator("html")).toHaveAttribute("lang", "es");
  await fillCard(caller);
  await caller.locator("button[type=submit]").click();
  await expect(heading(caller)).toContainText("guardado");

  await expect(page.getByText("Saved: done")).toBeVisible();
  await inspect(page, "link-saved");
  expect(await walletOf(customer)).toMatchObject([{ last4: "4242" }]);
  await button(page, "Continue").click();
  await expect(radio(page, "Visa ending in 4242")).toBeChecked();
  await button(page, "Pay $100.00").click();
  await expectPaid(page, /4242/);
});
