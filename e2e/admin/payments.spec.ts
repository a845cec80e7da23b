import { randomUUID } from "node:crypto";
import { expect } from "@playwright/test";
import { sandboxClient } from "@/testing/sandbox-client";
import { expectAccessible } from "../support/accessibility";
import { api } from "../support/api";
import { eventsWith, moneyOf } from "../support/sandbox";
import { stack } from "../support/stack";
import { signIn } from "../support/staff";
import { test } from "../support/watched-test";
import { button, press } from "./dialogs";
import { paid, rowsOf, timelineSteps } from "./paid";

async function refundsAtSandbox({ vendorPaymentId }: { vendorPaymentId: string }) {
  const { stripe } = sandboxClient(stack().sandboxUrl, stack().processorSecretKey);
  return (await stripe.refunds.list({ payment_intent: vendorPaymentId })).data.map(({ amount }) => amount);
}

test("a split payment is found by its last four, and a double click refunds part of one card once", async ({
  page,
}) => {
  const lastName = `Twice-${randomUUID().slice(0, 8)}`;
  const payment = await paid([6000, 4000], {}, { lastName });
  const [visa, mastercard] = payment.paymentAllocations;
  await signIn(page, "MANAGER", "/admin/payments");
  await expect(rowsOf(page, "Payments")).toHaveCount(25);
  await page.getByLabel("Search payments").fill(" 4444 ");
  await expect(page).toHaveURL(/q=\+4444/);
  await expect(rowsOf(page, "Payments").filter({ hasNotText: "4444" })).toHaveCount(0);
  await rowsOf(page, "Payments").filter({ hasText: lastName }).getByRole("link").click();

  await button(page, "Refund Mastercard 4444").click();
  const amount = page.getByLabel("Amount for Mastercard 4444");
  await amount.fill("40.01");
  await press(page, "Refund $40.01");
  await expect(page.getByRole("dialog")).toContainText("Enter $40.00 or less.");
  await expectAccessible(page);
  await amount.fill("$12.50");
  await button(page, "Refund $12.50").dblclick();

  await expect(page.getByText("$100.00 captured, $12.50 refunded")).toBeVisible();
  await expect(timelineSteps(page, "Webhook REFUND_SUCCESS delivered")).toHaveCount(1);
  await expect(timelineSteps(page, /Refund of/)).toHaveText([/\$12\.50 to Mastercard 4444.*By manager@example\.com/]);
  await expectAccessible(page);
  expect([await refundsAtSandbox(visa), await refundsAtSandbox(mastercard)]).toEqual([[], [1250]]);
  const refundEvents = (await eventsWith(payment.id)).filter(({ name }) => name.startsWith("REFUND"));
  expect(refundEvents).toMatchObject([{ name: "REFUND_SUCCESS", payload: { amount: 1250 } }]);
  await page.goto(`/admin/audit?q=${payment.id}&kind=CHANGES`);
  await expect(page.locator("tbody").getByRole("row")).toHaveText([/Payment refunded/]);
});

test("after a lost reply, pressing Refund again makes no second refund", async ({ page, allowConsole }) => {
  allowConsole(/Failed to load resource/);
  const payment = await paid([5000]);
  await signIn(page, "MANAGER", `/admin/payments/${payment.id}`);
  await page.route("**/payments.refund", (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await button(page, "Refund").click();
  await page.getByLabel("Amount for Visa 4242").fill("20");
  await press(page, "Refund $20.00");
  await expect(page.getByRole("dialog")).toContainText("Tandem could not be reached");
  await press(page, "Refund $20.00");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await expect(timelineSteps(page, /Refund of/)).toHaveCount(1);
  expect(await refundsAtSandbox(payment.paymentAllocations[0])).toEqual([2000]);

  await page.getByRole("link", { name: "Pat Example" }).click();
  await button(page, "Issue a credit").click();
  await page.getByLabel("Amount").fill("7.5");
  await press(page, "Credit $7.50");
  await expect(rowsOf(page, "Refunds and credits")).toHaveText([/\$7\.50.*Completed.*Credit/, /\$20\.00/]);
});

test("a hold is captured on one card and released on the other, and a stale page is told why not", async ({
  page,
  allowConsole,
}) => {
  allowConsole(/status of 422/);
  const [split, stale] = [
    await paid([6000, 4000], { authorizeCard: true }),
    await paid([900], { authorizeCard: true }),
  ];
  await signIn(page, "MANAGER", `/admin/payments/${split.id}`);
  await button(page, "Release Mastercard 4444").click();
  await page.getByLabel("Amount for Visa 4242").fill("55");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("listitem", { name: "Mastercard 4444" })).toContainText("Cancelled");
  await expect(timelineSteps(page, "$55.00 captured from Visa 4242")).toHaveCount(1);
  expect(await moneyOf(split.merchantTransactionId)).toEqual({ captured: [5500], held: [] });

  await page.goto(`/admin/payments/${stale.id}`);
  await button(page, "Cancel payment").click();
  await api("POST", `/v2/payments/${stale.id}/capture`);
  await press(page, "Cancel payment");
  await expect(page.getByRole("dialog")).toContainText(
    "This payment can’t be cancelled: the money has already been taken.",
  );
  await press(page, "Keep it");
  await expect(button(page, "Refund")).toBeVisible();
});
