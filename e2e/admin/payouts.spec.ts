import { readFile } from "node:fs/promises";
import { expect, type Page } from "@playwright/test";
import { formatDollars } from "@/server/platform/money";
import { centsIn, readCsv } from "@/testing/read-csv";
import { expectAccessible } from "../support/accessibility";
import { api } from "../support/api";
import { signIn } from "../support/staff";
import { test } from "../support/watched-test";
import { rowsOf } from "./paid";

async function download(page: Page, name: string) {
  const downloading = page.waitForEvent("download");
  await page.getByRole("link", { name, exact: true }).click();
  return readCsv(await readFile(await (await downloading).path(), "utf8"));
}

test("a bookkeeper goes from an amount on the statement to who paid it, what it cost and what to post", async ({
  page,
}) => {
  // The oldest are the demo month's, which no other test changes.
  const payouts = await api("GET", "/v2/payouts?status=PAID&sort=createdAt");
  const { amount, feeAmount, arrivalDate } = payouts.find((payout: any) => payout.grossAmount > 0 && payout.amount > 0);
  const deposit = formatDollars(amount);
  const linkToPayout = page.getByRole("link", { name: `${deposit} on` }).first();

  await signIn(page, "VIEWER", "/admin/payments");
  await page.getByLabel("Search payments").fill(deposit);
  await linkToPayout.click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(deposit);
  await expect(page.getByRole("definition").getByText(formatDollars(-feeAmount), { exact: true })).toBeVisible();
  await expect(rowsOf(page, "Transactions").getByRole("link").first()).toBeVisible();
  await expectAccessible(page);
  const rows = await download(page, "Export CSV");
  expect([centsIn(rows, "Net"), centsIn(rows, "Fee")]).toEqual([amount, feeAmount]);

  await page.setViewportSize({ width: 360, height: 740 });
  await expectAccessible(page);
  const paid = rows.find((row) => row.Description === "Payment" && row.Customer)!;
  const link = page.locator(`a[href="/admin/payments/${paid["Payment id"]}"]`).first();
  await expect(link).toHaveText(paid.Customer!);
  await link.click();
  await expect(rowsOf(page, "Fees and payout").first()).toBeVisible();
  await linkToPayout.click();

  await page.getByRole("main").getByRole("link", { name: "Payouts" }).click();
  await page.getByLabel("Search payouts").fill(`${deposit.slice(1)} CR`);
  await expect(rowsOf(page, "Payouts")).toHaveCount(1);
  await expectAccessible(page);

  await page.goto(`/admin/accounting?from=${arrivalDate}&to=2999-01-01`);
  await expect(page.getByText("Patient receivables")).toBeVisible();
  await expectAccessible(page);
  const journal = await download(page, "QuickBooks");
  expect(centsIn(journal, "Debits")).toBeGreaterThan(0);
  expect(centsIn(journal, "Debits")).toBe(centsIn(journal, "Credits"));

  await page.getByLabel("Use today’s account names").click();
  await page.getByRole("button", { name: "Last week" }).click();
  await expect(page.getByRole("button", { name: "Last week" })).toHaveAttribute("aria-pressed", "true");
  await expect(page.getByRole("link", { name: "Xero" })).toHaveAttribute("href", /names=current/);
});
