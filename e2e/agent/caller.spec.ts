import { expect, type Locator, type Page } from "@playwright/test";
import { button, expectPaid, heading, radio } from "../checkout/checkout";
import { api, newCustomer, saveCard } from "../support/api";
import { control } from "../support/sandbox";
import { loginOf, signIn, submitSignIn } from "../support/staff";
import { test } from "../support/watched-test";
import { inspect, sendLink, viewport } from "./agent";

test.use({ viewport });

const search = (page: Page) => page.getByRole("searchbox", { name: "Find the caller" });
const amount = (page: Page) => page.getByLabel("Amount", { exact: true });
const link = (page: Page, name: string | RegExp) => page.getByRole("link", { name });
const region = (page: Page, name: string) => page.getByRole("region", { name });
const dialog = (page: Page) => page.getByRole("dialog");

/** Tabs to a control, as someone without a mouse has to, and presses Enter. */
async function reach(control: Locator) {
  const { keyboard } = control.page();
  await expect(control).toBeEnabled();
  for (let tabs = 0; tabs < 60 && !(await control.evaluate((element) => element.matches(":focus"))); tabs++)
    await keyboard.press("Tab");
  await expect(control).toBeFocused();
  await keyboard.press("Enter");
}

async function newCaller() {
  const lastName = `Bennett${crypto.randomUUID().slice(0, 8)}`;
  const customer = newCustomer({ firstName: "Søren", lastName });
  await saveCard(customer, "pm_card_visa", { default: true });
  const session = await api("POST", "/v2/sessions", { customer, config: { modes: ["WALLET"] } });
  return { lastName, path: `/agent/callers/${session.customer.id}` };
}

async function enter(page: Page, dollars: string, reference = "") {
  await expect(amount(page)).toBeFocused();
  if (reference) await page.getByLabel("Reference").fill(reference);
  await amount(page).fill(dollars);
  await page.keyboard.press("Enter");
}

async function paySaved(page: Page) {
  await reach(button(page, /^Pay \$/));
  await expectPaid(page, /4242/);
}

test("a call drops after a link is sent, and the next agent ends it, takes the payment and resends the receipt", async ({
  page,
  browser,
  allowConsole,
}) => {
  allowConsole(/422.*openPayment/);
  const { lastName, path } = await newCaller();
  const first = await browser.newPage({ viewport });
  await signIn(first, "MANAGER", path);
  await enter(first, "120");
  await radio(first, "Send a link").check();
  await sendLink(first, "Mobile number", "612 555 0142");
  await expect(first.getByText("Sent: done")).toBeVisible();
  await link(first, /Agent console/).click();
  await expect(region(first, "Your open links and checkouts")).toContainText("Text link for $120.00");
  await inspect(first, "caller-own-links");
  await first.close();

  await signIn(page, "AGENT");
  await expect(search(page)).toBeFocused();
  await page.keyboard.type(`soren ${lastName}\n`);
  await expect(region(page, "What is open")).toContainText(/Text link for \$120\.00.*Marcus Lee/);
  await inspect(page, "caller-open");
  await reach(button(page, "Resume"));
  await expect(page.getByText("Sent: done")).toBeVisible();
  await page.goBack();
  await enter(page, "120");
  await expect(button(page, "End it and continue")).toBeFocused();
  await inspect(page, "caller-asked-open");
  await page.keyboard.press("Enter");
  await paySaved(page);

  await reach(link(page, "Back to this caller"));
  await enter(page, "120");
  await expect(dialog(page)).toContainText("This caller may have paid already");
  await inspect(page, "caller-asked-paid");
  await page.keyboard.press("Enter");
  await expect(dialog(page)).toHaveCount(0);
  await expect(region(page, "What is open")).toHaveCount(0);
  await reach(region(page, "Their payments").getByRole("link"));
  await expect(page.getByText("The payment of $120.00 went through.")).toBeVisible();
  await reach(button(page, "Send the receipt"));
  await dialog(page).getByLabel("Email address").fill(`${lastName}@example.com`);
  await inspect(page, "caller-receipt");
  await page.keyboard.press("Enter");
  await expect
    .poll(async () => JSON.stringify(await control("GET", "/inbox")).toLowerCase())
    .toContain(`${lastName}@example.com`.toLowerCase());

  await reach(link(page, "Next caller"));
  await expect(search(page)).toBeFocused();
  await page.keyboard.type(`${lastName} 4242`);
  await expect(region(page, "Payments that match").getByRole("link")).toHaveCount(1);
  await inspect(page, "caller-search");
  for (const key of ["ArrowDown", "ArrowDown", "Enter"]) await page.keyboard.press(key);
  await expect(heading(page)).toHaveText("$120.00");
  await page.goBack();
  await expect(search(page)).toHaveValue(`${lastName} 4242`);
});

test("an agent voids a wrong amount and takes the reference again, and a manager grants a request", async ({
  page,
  browser,
}) => {
  const { lastName, path } = await newCaller();
  const reference = `INV-${lastName}`;
  await signIn(page, "AGENT", path);
  await enter(page, "850", reference);
  await paySaved(page);
  await reach(link(page, "Fix a mistake"));
  await reach(button(page, "Void"));
  await inspect(page, "caller-void");
  await reach(button(page, "Void $850.00"));
  await expect(region(page, "Refunds")).toContainText(/\$850\.00 · Wrong amount.*By Gina Torres/);
  await inspect(page, "caller-voided");
  expect((await api("GET", `/v2/payments?merchantTransactionId=${reference}`)).refundedAmount).toBe(85_000);

  await reach(link(page, "Take this reference again"));
  await expect(page.getByLabel("Reference")).toHaveValue(reference);
  await expect(region(page, "Their payments")).toContainText("Refunded");
  await enter(page, "95");
  await paySaved(page);
  await reach(link(page, "Fix a mistake"));
  await reach(button(page, "Ask a manager"));
  await expect(dialog(page)).toContainText("Marcus Lee");
  for (const key of ["1", "0", "Tab", "Tab"]) await page.keyboard.press(key);
  await page.keyboard.type("The copay is $85");
  await inspect(page, "caller-ask");
  await page.keyboard.press("Enter");
  await expect(region(page, "Putting a mistake right")).toContainText("Waiting");

  const manager = await browser.newPage({ viewport });
  await signIn(manager, "MANAGER", "/admin/attention");
  const request = manager.getByRole("listitem").filter({ hasText: lastName });
  await expect(request).toContainText(/Give back \$10\.00 of \$95\.00.*The copay is \$85/);
  await inspect(manager, "caller-request");
  await request.getByRole("button", { name: "Grant" }).click();
  await expect(manager.getByText("$10.00 refunded")).toBeVisible();

  await link(manager, /^Payments$/).click();
  await manager.getByRole("searchbox").fill(reference);
  const rows = manager.getByRole("table", { name: "Payments" }).locator("tbody").getByRole("row");
  await expect(rows).toHaveText([/Partly refunded/, /Refunded/]);
  await rows.first().getByRole("link").first().click();
  await manager.getByRole("main").getByRole("link", { name: "Payments", exact: true }).click();
  await expect(manager.getByRole("searchbox")).toHaveValue(reference);
  await manager.close();

  await reach(link(page, "Next caller"));
  await expect(region(page, "Your requests to a manager")).toContainText("Granted by Marcus Lee");
  await inspect(page, "caller-answer");
});

test("an agent whose sign-in ended during a payment sees its outcome on signing in again", async ({ page }) => {
  // Left unanswered, so that the page does not notice the end before Pay is pressed.
  await page.route(/session\.status|console\.missingChannels/, () => {});
  await signIn(page, "AGENT", (await newCaller()).path);
  await enter(page, "61");
  await expect(heading(page)).toHaveText("Take the payment");
  await page.context().clearCookies();
  await page.reload();
  await expect(page.getByText("which may have gone through")).toBeVisible();
  await submitSignIn(page, loginOf("AGENT"));
  await expect(page.getByText("Nothing has been charged.")).toBeVisible();
  await inspect(page, "caller-signed-in-again");

  await reach(button(page, "Resume"));
  await expect(heading(page)).toHaveText("Take the payment");
  await page.context().clearCookies();
  await button(page, "Pay $61.00").click();
  await expectPaid(page, /4242/);
  await page.reload();
  await submitSignIn(page, loginOf("AGENT"));
  await expectPaid(page, /4242/);
});

test("a page that is left open stops showing the caller once the sign-in has ended", async ({ page, allowConsole }) => {
  allowConsole(/status of 401/);
  const { lastName, path } = await newCaller();
  await page.clock.install();
  await signIn(page, "AGENT", path);
  await enter(page, "62");
  await paySaved(page);
  await expect(page.getByRole("heading", { name: lastName })).toBeVisible();
  await page.context().clearCookies();
  await page.clock.fastForward(20_000);
  await expect(page).toHaveURL(/sign-in/);
  await expect(page.getByText(lastName)).toHaveCount(0);
});

test("a new merchant's first steps and console say what is off", async ({ page }) => {
  await signIn(page, "ADMIN");
  const name = `Clinic ${crypto.randomUUID().slice(0, 8)}`;
  const reply = await page.request.post(new URL("/api/staff/merchants.create", page.url()).href, { data: { name } });
  const { id } = (await reply.json()).result.data;
  await page.goto(new URL(`/admin/merchants/${id}`, page.url()).href);
  await expect(page.getByRole("list", { name: "By phone, in the console" })).toContainText("Invite an agent");
  await expect(page.getByText("Within 30 minutes")).toBeVisible();
  await inspect(page, "caller-first-steps");
  await link(page, /^agent console$/).click();
  await page.getByRole("combobox").selectOption({ label: name });
  await expect(page.getByText("Turn on Phone keypad, Text link, or E-mail link")).toBeVisible();
  await inspect(page, "caller-no-channel");
});
