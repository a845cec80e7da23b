import { expect } from "@playwright/test";
import { BASKET } from "@/testing/basket";
import { expectAccessible } from "../support/accessibility";
import { api } from "../support/api";
import { signIn } from "../support/staff";
import { test } from "../support/watched-test";
import { button, press } from "./dialogs";
import { paid } from "./paid";

test("a manager refunds lines, and each card gets what the preview showed", async ({ page }) => {
  const payment = await paid([12_000, 6000], { lineItems: BASKET });
  await signIn(page, "MANAGER", `/admin/payments/${payment.id}`);
  await button(page, "Refund by line").click();
  await page.getByRole("checkbox", { name: /Glasses/ }).check();
  await page.getByLabel("Amount for Glasses").fill("100.01");
  await press(page, "Refund");
  await expect(page.getByRole("dialog")).toContainText("Enter $100.00 or less.");
  await page.getByLabel("Amount for Glasses").fill("50");
  await expect(page.getByRole("region", { name: "Which card gets what" })).toContainText(/4242\$40\.00.*4444\$10\.00/);
  await expectAccessible(page);
  await press(page, "Refund $50.00");

  await expect(page.getByRole("list", { name: "Line items" })).toContainText("$50.00 refunded");
  const { paymentAllocations } = await api("GET", `/v2/payments/${payment.id}`);
  expect(paymentAllocations).toMatchObject([{ refundedAmount: 4000 }, { refundedAmount: 1000 }]);
});
