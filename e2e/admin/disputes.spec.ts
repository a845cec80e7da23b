import { randomUUID } from "node:crypto";
import { expect } from "@playwright/test";
import { pdfOf } from "@/testing/evidence-files";
import { expectAccessible } from "../support/accessibility";
import { api, newCustomer, saveCard } from "../support/api";
import { signIn } from "../support/staff";
import { test } from "../support/watched-test";
import { button, press } from "./dialogs";

async function paidWith(card: string, amount: number) {
  const customer = newCustomer();
  const paymentAllocations = [{ amount, paymentMethodId: await saveCard(customer, `pm_card_${card}`) }];
  return api("POST", "/v2/payments", { merchantTransactionId: randomUUID(), amount, customer, paymentAllocations });
}

test("a manager refunds a fraud warning, and answers a dispute", async ({ page }) => {
  await paidWith("createIssuerFraudRecord", 4817);
  const { id } = await paidWith("createDisputeProductNotReceived", 7319);
  await expect.poll(() => api("GET", `/v2/disputes?paymentId=${id}`)).toHaveLength(1);
  await signIn(page, "MANAGER", "/admin/attention");
  const item = (amount: string) => page.getByRole("listitem").filter({ hasText: amount });

  await item("$48.17").getByRole("button", { name: "Refund" }).click();
  await expect(page.getByLabel("Reason")).toHaveValue("FRAUDULENT");
  await press(page, "Refund $48.17");
  await expect(page.getByRole("main").getByRole("listitem").filter({ hasText: "$48.17" })).toHaveCount(0);

  await item("$73.19").getByRole("link", { name: "Answer" }).click();
  const words = page.getByLabel("Why the charge is owed");
  await expect(words).toHaveValue(/was paid \$73\.19/);
  await words.fill("winning_evidence");
  // Leaving at once loses nothing.
  await page.getByRole("main").getByRole("link", { name: "Disputes" }).click();
  await page
    .getByRole("row", { name: /\$73\.19.*Needs an answer/ })
    .getByRole("link")
    .click();
  await expect(words).toHaveValue("winning_evidence");

  const addFile = (name: string, buffer: Buffer) =>
    page.getByLabel("Add a file").setInputFiles({ name, buffer, mimeType: "application/pdf" });
  await addFile("scan.pdf", Buffer.alloc(5_000_000));
  await expect(page.getByText(/scan\.pdf was not added.*4\.5 MB/)).toBeVisible();
  await addFile("form.pdf", await pdfOf(2));
  await expect(page.getByRole("list", { name: "Files" })).toContainText(/form\.pdf.*2 pages/);
  await page.setViewportSize({ width: 360, height: 740 });
  await expectAccessible(page);

  await button(page, "Submit").press("Enter");
  await page.keyboard.press("Enter");
  await expect(page.getByText("Check the answer, then tick this box.")).toBeVisible();
  await page.getByLabel("hold no health information").check();
  await button(page, "Submit to the bank").dblclick();
  await expect(page.getByText("The money stays with the merchant")).toBeVisible();
  await expect(page.getByRole("heading", { name: "The answer", exact: true })).toBeVisible();
});
