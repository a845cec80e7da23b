import { expect } from "@playwright/test";
import { query } from "@/testing/sql";
import { inspect } from "../agent/agent";
import { expectAccessible } from "../support/accessibility";
import { control, moneyOf } from "../support/sandbox";
import { stack } from "../support/stack";
import { signIn } from "../support/staff";
import { test } from "../support/watched-test";
import { button, press } from "./dialogs";
import { paid } from "./paid";

const change = (statement: string) => query(stack().databaseUrl, statement);

test("a hold about to lapse shows on the overview, and is captured from its item", async ({ page }) => {
  const { id, merchantTransactionId } = await paid([4321], { authorizeCard: true });
  await change(`UPDATE payments SET "holdExpiresAt" = now() + interval '1 hour' WHERE id = '${id}'`);
  await signIn(page, "MANAGER", "/admin");
  await expect(page.getByRole("main")).toContainText("lapsing hold");
  await page.getByRole("main").getByRole("link", { name: "Needs attention" }).click();
  const item = page.getByRole("listitem").filter({ hasText: "$43.21 from Pat Example" });
  await expect(item).toContainText("Lapses");
  await expectAccessible(page);
  await item.getByRole("button", { name: "Capture" }).click();
  await press(page, "Capture $43.21");
  await expect(item).toHaveCount(0);
  expect(await moneyOf(merchantTransactionId)).toEqual({ captured: [4321], held: [] });
});

test("a receipt that an outage lost is resent from its item", async ({ page }) => {
  const { id } = await paid([1357]);
  await change(`
    INSERT INTO messages (id, kind, channel, recipient, "paymentId", facts, status, failure, code, "createdAt")
    VALUES (gen_random_uuid(), 'PAYMENT_RECEIPT', 'EMAIL', 'lost@example.com', '${id}', '{"attempt": 1, "amount": 1357}',
      'FAILED', 'UNAVAILABLE', 'ECONNREFUSED', now())`);
  await signIn(page, "MANAGER", "/admin/attention");
  const item = page.getByRole("listitem").filter({ hasText: "Receipt to lost@example.com" });
  await expect(item).toContainText("$13.57 from Pat Example");
  await inspect(page, "failed-message");
  await item.getByRole("button", { name: "Resend", exact: true }).click();
  await expect(item).toHaveCount(0);
  await expect.poll(() => control("GET", "/inbox")).toContainEqual(expect.objectContaining({ to: "lost@example.com" }));
});

test("a reconciliation on demand finds a changed amount, which is accepted with a note", async ({
  page,
  allowConsole,
}) => {
  allowConsole(/status of 400/);
  const [{ id, vendorPaymentId }] = (await paid([2500])).paymentAllocations;
  await change(`UPDATE allocations SET "capturedAmount" = 2400 WHERE id = '${id}'`);
  await signIn(page, "MANAGER", "/admin/reconciliation");
  await button(page, "Reconcile now").click();
  await press(page, "Start");
  const item = page.getByRole("listitem").filter({ hasText: vendorPaymentId });
  await expect(item).toContainText("Tandem has $24.00 captured; the processor has $25.00 captured.");
  await expectAccessible(page);
  await item.getByRole("button", { name: "Accept" }).click();
  await press(page, "Accept");
  await expect(page.getByRole("dialog")).toContainText("Note is required.");
  await page.getByLabel("Note").fill("Booked by hand");
  await press(page, "Accept");
  await expect(item).toHaveCount(0);
  await page.getByLabel("Status").selectOption("Accepted");
  await expect(item).toContainText("Accepted: Booked by hand");
  await change(`UPDATE allocations SET "capturedAmount" = 2500 WHERE id = '${id}'`);
});

test("an admin is warned of rejected events on every page, and asks for the daily e-mail", async ({ page }) => {
  await change(`
    INSERT INTO processor_event_arrivals VALUES ('TOO_OLD', 1000, now() + interval '1 hour')
    ON CONFLICT (verdict) DO UPDATE SET count = excluded.count, "lastAt" = excluded."lastAt"`);
  await signIn(page, "ADMIN", "/admin/attention");
  const banner = page.getByRole("region", { name: "Warnings", exact: true });
  await expect(banner).toContainText("Set this machine’s clock");
  await change("DELETE FROM processor_event_arrivals WHERE verdict = 'TOO_OLD'");
  await inspect(page, "warnings");

  const choice = page.getByLabel("Send me a daily e-mail");
  await choice.click();
  await expect(page.getByText("Daily e-mail turned on")).toBeVisible();
  await expect(page.getByText("Set this machine’s clock")).toHaveCount(0);
  await page.goto(`${stack().baseUrl}/account`);
  await expect(choice).toBeChecked();
  await inspect(page, "daily-summary");
  await choice.click();
  await expect(page.getByText("Daily e-mail turned off")).toBeVisible();
});
