import { randomUUID } from "node:crypto";
import { readFile } from "node:fs/promises";
import { expect } from "@playwright/test";
import { centsIn, readCsv } from "@/testing/read-csv";
import { expectAccessible } from "../support/accessibility";
import { api } from "../support/api";
import { signIn } from "../support/staff";
import { test } from "../support/watched-test";
import { button } from "./dialogs";
import { paid, rowsOf } from "./paid";

const newAgent = () => ({ userId: randomUUID(), firstName: "Noor", lastName: randomUUID().slice(0, 8) });

test("a manager goes from an agent's line to its rows and their export, by keyboard", async ({ page }) => {
  const agent = newAgent();
  const { id, merchantTransactionId } = await paid([6000, 2500], { agent });
  await api("POST", "/v2/refunds", { paymentId: id, amount: 500, merchantTransactionId: randomUUID() });
  await signIn(page, "MANAGER");
  await page.getByRole("link", { name: "the day’s close" }).press("Enter");
  const line = rowsOf(page, "By agent").filter({ hasText: agent.lastName });
  await expect(line).toHaveText(/3\$85\.00\$5\.00\$80\.00$/);
  await expect(rowsOf(page, "Still held or pending").first()).toContainText("Held on a card");
  await expectAccessible(page);

  await line.getByRole("link").press("Enter");
  await expect(rowsOf(page, "Movements")).toHaveCount(3);
  await expect(page.getByRole("status", { name: "Total" })).toHaveText(/3 rows.*\$85\.00.*\$5\.00.*\$80\.00/);
  const downloading = page.waitForEvent("download");
  await page.getByRole("link", { name: "Export CSV" }).press("Enter");
  const rows = readCsv(await readFile(await (await downloading).path(), "utf8"));
  expect([centsIn(rows, "Net"), rows[0]?.Reference]).toEqual([8000, merchantTransactionId]);
  await page.setViewportSize({ width: 360, height: 740 });
  await expectAccessible(page);
  await page.goBack();
  await expect(line).toBeVisible();
  await expectAccessible(page);
});

test("a past day is final, and prints on one page without the menus", async ({ page }) => {
  await signIn(page, "VIEWER", "/admin/close");
  await expect(page.getByText("Not over yet")).toBeVisible();
  await button(page, "Yesterday").click();
  await expect(button(page, "Yesterday")).toHaveAttribute("aria-pressed", "true");
  const earlier = new Date(Date.now() - 5 * 86_400_000).toISOString().slice(0, 10);
  for (const end of ["From", "To"]) await page.getByLabel(end, { exact: true }).fill(earlier);
  await expect(page).toHaveURL(new RegExp(`from=${earlier}&to=${earlier}`));
  await expect(page.getByText("Final", { exact: true })).toBeVisible();
  await expect(rowsOf(page, "By method").first()).toBeVisible();
  const pdf = (await page.pdf({ format: "Letter" })).toString("latin1");
  expect(pdf.match(/\/Type\s*\/Page\b/g)).toHaveLength(1);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("navigation")).toHaveCount(0);
  await expect(page.getByRole("button")).toHaveCount(0);
});

test("on a phone, the payments list has an agent's total, each date, and when a hold lapses", async ({ page }) => {
  const agent = newAgent();
  await paid([1200], { agent });
  await paid([3000], { agent, authorizeCard: true });
  await page.setViewportSize({ width: 360, height: 740 });
  await signIn(page, "VIEWER", "/admin/payments");
  await page.getByLabel("Agent", { exact: true }).selectOption(agent.userId);
  await expect(page.getByRole("status", { name: "Total" })).toHaveText(/2 payments.*\$42\.00.*\$12\.00/);
  await expect(rowsOf(page, "Payments")).toHaveText([/Lapses \w{3} \d+, \d{4}/, /4242\s+\w{3} \d+, \d{4}/], {
    useInnerText: true,
  });
  await page.getByLabel("Method").selectOption("Bank account");
  await expect(page.getByText("No payments match")).toBeVisible();
});
