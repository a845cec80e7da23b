import { randomUUID } from "node:crypto";
import { expect, type Page } from "@playwright/test";
import { alert, button, expectPaid, heading, radio } from "../checkout/checkout";
import { api, newCustomer, saveCard, walletOf } from "../support/api";
import { fillBankAccount, fillCard, TEST_CARDS } from "../support/card-fields";
import { control } from "../support/sandbox";
import { signIn } from "../support/staff";
import { test } from "../support/watched-test";
import { inspect, keyCard, script, viewport } from "./agent";

test.use({ viewport });

const search = (page: Page) => page.getByRole("searchbox", { name: "Find the caller" });
const amount = (page: Page) => page.getByLabel("Amount", { exact: true });
const paymentOf = (reference: string) => api("GET", `/v2/payments?merchantTransactionId=${reference}`);

async function openPayment(page: Page, dollars: string) {
  const reference = randomUUID();
  await page.getByLabel("Reference").fill(reference);
  await amount(page).fill(dollars);
  await page.keyboard.press("Enter");
  await expect(heading(page)).toHaveText("Take the payment");
  return reference;
}

test("an agent finds the caller by keyboard, and charges a new card and then a saved one as phone orders", async ({
  page,
}) => {
  const customer = newCustomer({
    firstName: "Renée",
    lastName: `Okoro${Date.now()}`,
    phoneNumber: { number: "6125550142" },
  });
  await saveCard(customer, "pm_card_visa", { default: true });
  await signIn(page, "AGENT");
  await expect(search(page)).toBeFocused();
  await page.keyboard.type(`renee ${customer.lastName}`);
  await expect(page.getByText("1 match")).toBeVisible();
  await inspect(page, "console-search");
  await page.keyboard.press("ArrowDown");
  await page.keyboard.press("Enter");

  await expect(amount(page)).toBeFocused();
  await page.keyboard.type("6,95\n");
  await expect(amount(page)).toHaveAccessibleDescription(/period/);
  await inspect(page, "console-amount");
  const typed = await openPayment(page, "$1,250.00");
  await radio(page, "New card").check();
  await radio(page, "Type it").check();
  await fillCard(page, TEST_CARDS.mastercard);
  await inspect(page, "console-pay");
  await button(page, "Pay $1,250.00").click();
  await expectPaid(page, /4444/);
  await page.reload();
  await expect(script(page)).toContainText("Your payment of $1,250.00 went through");
  await inspect(page, "console-paid");

  await page.getByRole("link", { name: "Back to this caller" }).click();
  await openPayment(page, "5");
  await button(page, "Change the amount").click();
  const saved = await openPayment(page, "19.99");
  await button(page, "Pay $19.99").click();
  await expectPaid(page, /4242/);
  for (const reference of [typed, saved]) {
    expect((await paymentOf(reference)).agent).toMatchObject({ userId: "gtorres", firstName: "Gina" });
    expect(decodeURIComponent(JSON.stringify(await control("GET", `/requests?contains=${reference}`)))).toMatch(
      /moto\W+true/,
    );
  }

  await page.getByRole("link", { name: "Next caller" }).click();
  await expect(page.getByRole("listitem").filter({ hasText: customer.lastName })).toHaveText([
    /\$19\.99Completed/,
    /\$1,250\.00Completed/,
  ]);
  await inspect(page, "console-home");
});

test("an agent adds a caller, saves a keyed manufacturer card, and takes a bank debit with its script", async ({
  page,
  allowConsole,
}) => {
  allowConsole(/400.*addCaller/);
  const patientId = `P${Date.now()}`;
  await signIn(page, "AGENT");
  await search(page).fill(patientId);
  await button(page, "Add them as a new caller").click();
  await expect(page.getByLabel("ID (optional)")).toHaveValue(patientId);
  await page.getByLabel("Full name").fill("Zoë O’Neil");
  await page.getByLabel("Phone").fill("555");
  await button(page, "Add caller").click();
  await expect(page.getByLabel("Phone")).toHaveAccessibleDescription(/10 digits/);
  await inspect(page, "console-new-caller");
  await page.getByLabel("Phone").fill("612 555 0199");
  await button(page, "Add caller").click();

  await button(page, "Manage wallet").click();
  await button(page, "Add a payment method").click();
  await keyCard(page, "gtorres", TEST_CARDS.visa);
  await page.getByLabel("manufacturer").check();
  await button(page, "Save card").click();
  await expect(page.getByText("was saved")).toBeVisible();
  await inspect(page, "console-wallet");
  expect(await walletOf({ metadata: { patientId } })).toMatchObject([
    { default: false, paymentMethodDetails: { manufacturerCard: true } },
  ]);

  await button(page, "Back to this caller").click();
  await expect(page.getByRole("listitem")).toContainText("Visa 4242Manufacturer");
  const reference = await openPayment(page, "80");
  await radio(page, "New bank account").check();
  await fillBankAccount(page);
  await button(page, "Continue").click();
  const authorization = await page.locator("[data-script]").innerText();
  await expect(script(page)).toBeHidden();
  await inspect(page, "console-debit");
  await button(page, "The caller agreed: debit $80.00").click();
  await expect(page.getByRole("link", { name: "Next caller" })).toBeVisible();
  await expect(alert(page)).toHaveCount(0);
  expect((await paymentOf(reference)).consent).toMatchObject({
    merchantConsentText: authorization,
    collectionDetails: { type: "TEL", tel: { inboundPhoneNumber: "+16125550199" } },
  });
});

test("an agent lists a bill's lines by keyboard, and an error names its line", async ({ page, allowConsole }) => {
  allowConsole(/400.*openPayment/);
  const customer = newCustomer();
  await saveCard(customer, "pm_card_visa", { default: true });
  const session = await api("POST", "/v2/sessions", { customer, config: { modes: ["WALLET"] } });
  await signIn(page, "AGENT", `/agent/callers/${session.customer.id}`);
  const line = (number: number) => page.getByRole("group", { name: `Line ${number}` });
  async function addLine(number: number, ...keys: string[]) {
    await button(page, "Add a line").press("Enter");
    await expect(line(number).getByLabel("Item or service")).toBeFocused();
    for (const typed of keys) {
      await page.keyboard.type(typed);
      await page.keyboard.press("Tab");
    }
  }
  const reference = randomUUID();
  await page.getByLabel("Reference").fill(reference);
  await addLine(1, "A mistake");
  await addLine(2, "Insulin <b>pens</b>", "P", "120", "", "", "3/9/2026", "6048213");
  await addLine(3, "x".repeat(201), "O", "60");
  await page.keyboard.press("Enter");
  await expect(line(1).getByLabel("Line total")).toBeFocused();
  await expect(line(1).getByLabel("Line total")).toHaveAccessibleDescription(/^Line 1: /);
  await button(page, "Remove line 1").press("Enter");
  await expect(page.getByText(/^Line 1: /)).toHaveCount(0);
  await expect(page.getByText("Total $180.00 HSA/FSA eligible $120.00")).toBeVisible();
  await button(page, "Continue").press("Enter");
  await expect(line(2).getByLabel("Item or service")).toBeFocused();
  await expect(line(2).getByLabel("Item or service")).toHaveAccessibleDescription(/^Line 2: .*200/);
  await inspect(page, "console-lines");
  await line(2).getByLabel("Item or service").fill("Toiletries");
  await page.keyboard.press("Enter");

  await expect(page.getByRole("list", { name: "Items" }).getByRole("listitem")).toHaveText([
    /^Insulin <b>pens<\/b>HSA\/FSA\$120\.00/,
    /^Toiletries\$60\.00/,
  ]);
  await inspect(page, "console-lines-pay");
  await button(page, "Pay $180.00").click();
  await expectPaid(page, /4242/);
  expect((await paymentOf(reference)).lineItems).toMatchObject([
    { category: "PRESCRIPTION", eligibleAmount: 12_000, serviceDate: "2026-03-09", reference: "6048213" },
    { category: "OTHER", eligibleAmount: 0 },
  ]);
});

test("another merchant's caller is not found, and the dashboard is closed to an agent", async ({
  page,
  allowConsole,
}) => {
  allowConsole(/404/);
  const request = { customer: newCustomer(), config: { modes: ["WALLET"] } };
  const { customer } = await api("POST", "/v2/sessions", request, { merchant: 1 });
  await signIn(page, "AGENT", `/agent/callers/${customer.id}`);
  await expect(heading(page)).toHaveText("Not found");
  await page.goto("/admin/merchants");
  await expect(page).toHaveURL(/no-access/);
});
