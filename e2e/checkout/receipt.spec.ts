import { expect } from "@playwright/test";
import { expectAccessible } from "../support/accessibility";
import { fillCard } from "../support/card-fields";
import { test } from "../support/watched-test";
import { button, heading, openSession, receipt } from "./checkout";

const lineItems = [
  {
    id: "1",
    description: "Atorvastatin <b>20 mg</b>",
    category: "PRESCRIPTION",
    amount: 6000,
    serviceDate: "2026-03-01",
    reference: "RX-4471",
    patientName: "Nguyễn Thị Hồng",
    provider: "Dr. Okafor",
  },
  { id: "2", description: "Gift card", category: "OTHER", amount: 4000 },
];

test("a shopper e-mails the receipt, opens the lasting page, and downloads its PDF", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 740 });
  await openSession(page, { payment: { lineItems } });
  await fillCard(page);
  await button(page, "Pay $100.00").click();
  await expect(receipt(page)).toContainText("Atorvastatin <b>20 mg</b>");
  await page.getByLabel("E-mail the receipt to").fill("plan@example.com");
  await button(page, "Send").click();
  await expect(page.getByText("on its way to plan@example.com")).toBeVisible();

  const reply = await page.goto(
    (await page.getByRole("link", { name: "Open the full receipt" }).getAttribute("href"))!,
  );
  expect(reply!.headers()).toMatchObject({
    "cache-control": expect.stringContaining("no-store"),
    "referrer-policy": "no-referrer",
    "x-robots-tag": "noindex",
  });
  await expect(page.getByRole("article")).toContainText(/410 Market Street.*Nguyễn Thị Hồng.*March 1, 2026.*4242/s);
  await expectAccessible(page);
  expect((await page.pdf()).toString("latin1")).toMatch(/\/Count 1\b/);

  await page.getByRole("link", { name: "Español" }).click();
  await expect(heading(page)).toHaveText("Recibo");
  const pdf = await page.request.get(page.url().replace("?", "/pdf?"));
  expect((await pdf.body()).toString("latin1")).toMatch(/^%PDF/);
  expect((await page.request.get(page.url().replace("?", "x?"))).status()).toBe(404);
});
