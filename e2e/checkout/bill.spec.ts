import { randomUUID } from "node:crypto";
import { expect } from "@playwright/test";
import { expectAccessible } from "../support/accessibility";
import { api } from "../support/api";
import { fillCard, TEST_CARDS } from "../support/card-fields";
import { holdScripts } from "../support/hold-scripts";
import { watchReports } from "../support/reported-pages";
import { test } from "../support/watched-test";
import { button, expectPaid, heading, radio } from "./checkout";

const lineItems = [
  { id: "1", description: "Visit <b>level 3</b>", category: "MEDICAL", amount: 6000, serviceDate: "2026-03-01" },
  { id: "2", description: "Whitening kit", category: "OTHER", amount: 14_000 },
];

test("a patient pays half from the link on a phone, and the rest from the code with an HSA card and another", async ({
  page,
  context,
}) => {
  const customer = { name: "Ana Ruiz", dateOfBirth: "1980-03-25" };
  const bill = await api("POST", "/v2/bills", { reference: randomUUID(), amount: 20_000, customer, lineItems });
  const reports = watchReports(page);
  const link = (name: string) => page.getByRole("link", { name });
  await page.setViewportSize({ width: 320, height: 640 });

  // All of the bill's page works before any script has come.
  const releaseScripts = await holdScripts(page);
  const reply = await page.goto(bill.payUrl, { waitUntil: "commit" });
  expect(reply!.headers()).toMatchObject({
    "cache-control": expect.stringContaining("no-store"),
    "referrer-policy": "no-referrer",
    "x-robots-tag": "noindex",
  });
  expect(await reply!.text()).not.toMatch(/Ana Ruiz|Whitening/);
  await page.getByLabel("Patient’s date of birth").fill("3/26/1980");
  await button(page, "Continue").click();
  await expect(page.getByText("We couldn’t confirm that date")).toBeVisible();
  await page.getByLabel("Patient’s date of birth").fill("march 25 1980");
  await button(page, "Continue").click();
  await expect(page.getByRole("main")).toContainText(/\$200\.00.*Ana Ruiz.*Visit <b>level 3<\/b>/s);
  await radio(page, "Another amount").check();
  await page.getByLabel("Amount to pay").fill("250");
  await button(page, "Continue to payment").click();
  await expect(page.getByText("Enter $200.00 or less")).toBeVisible();
  await page.getByLabel("Amount to pay").fill("$100");
  releaseScripts();
  await expectAccessible(page);
  await button(page, "Continue to payment").click();

  await fillCard(page);
  await button(page, "Pay $100.00").click();
  await expectPaid(page, /4242.*\$100\.00/);
  await link("Back to your bill").click();
  await expect(heading(page)).toHaveText("Amount due $100.00");

  // Another day, with only the printed statement.
  await context.clearCookies();
  await page.goto("/pay");
  await expectAccessible(page);
  await page.getByLabel("Statement code").fill(bill.code.toLowerCase().replaceAll("-", " "));
  await button(page, "Find my bill").click();
  await page.getByLabel("Patient’s date of birth").fill("03251980");
  await button(page, "Continue").click();
  await button(page, "Continue to payment").click();
  await button(page, "Use an HSA/FSA card $60 on it, $40 on another card").click();
  await fillCard(page.getByRole("group", { name: "HSA/FSA card", exact: true }), TEST_CARDS.hsa);
  await fillCard(page.getByRole("group", { name: "Other card", exact: true }), TEST_CARDS.mastercard);
  await button(page, "Pay $100.00").click();
  await expect(heading(page)).toHaveText("Payment complete");
  await link("Back to your bill").click();
  await expect(heading(page)).toHaveText("Paid in full");
  expect(await api("GET", `/v2/bills/${bill.id}`)).toMatchObject({ status: "PAID", paidAmount: 20_000 });
  expect(reports.length).toBeGreaterThan(0);
  expect(reports.join()).not.toContain(bill.payUrl.split("/").at(-1));

  await link("Español").click();
  await expect(heading(page)).toHaveText("Pagada por completo");
  await expectAccessible(page);
  await link("Ver el recibo").first().click();
  await expect(page.getByRole("article")).toContainText(/Ana Ruiz.*Whitening kit.*0072\$60\.00/s);
});
