import { randomUUID } from "node:crypto";
import { readFile } from "node:fs/promises";
import { expect, type Page } from "@playwright/test";
import { query } from "@/testing/sql";
import { expectAccessible } from "../support/accessibility";
import { stack } from "../support/stack";
import { signIn } from "../support/staff";
import { test } from "../support/watched-test";
import { button } from "./dialogs";
import { paid, rowsOf } from "./paid";

test.use({ timezoneId: "Asia/Tokyo" });

async function exported(page: Page) {
  const downloading = page.waitForEvent("download");
  await page.getByRole("link", { name: "Export CSV" }).click();
  return (await readFile(await (await downloading).path(), "utf8")).trimEnd().split("\r\n");
}

test("list, chart and CSV agree on the 25-hour day of a clock change, seen from another zone", async ({ page }) => {
  // In Chicago: 23:59 on November 1st, 00:01 and 23:59 on the 2nd, and 00:01 on the 3rd.
  const moments = {
    "2025-11-02T04:59Z": 1000,
    "2025-11-02T05:01Z": 201,
    "2025-11-03T05:59Z": 30,
    "2025-11-03T06:01Z": 4000,
  };
  for (const [moment, cents] of Object.entries(moments)) {
    const { id } = await paid([cents]);
    // A movement can't be moved, so the day gets a copy of it.
    await query(
      stack().databaseUrl,
      `INSERT INTO movements SELECT (jsonb_populate_record(m, '{"createdAt": "${moment}"}')).* FROM movements m WHERE "paymentId" = '${id}'`,
    );
  }
  await signIn(page, "VIEWER", "/admin?from=2025-11-01&to=2025-11-03");
  await expect(page.getByText("3, 2025, in America/Chicago")).toBeVisible();
  const chart = page.getByRole("slider", { name: "Volume, day by day" });
  await expect(chart).toHaveAttribute("aria-valuetext", "Mon, Nov 3: $40.00 from 1 payment");
  await chart.press("ArrowLeft");
  await expect(chart).toHaveAttribute("aria-valuetext", "Sun, Nov 2: $2.31 from 2 payments");
  await chart.press("Enter");
  await expect(rowsOf(page, "Movements")).toHaveText([
    /\$0\.30.*Nov 2, 2025, 11:59 PM/,
    /\$2\.01.*Nov 2, 2025, 12:01 AM/,
  ]);
  await expect(page.getByRole("main")).toContainText("Times are in America/Chicago");
  expect(await exported(page)).toEqual([
    expect.stringContaining("Time (America/Chicago)"),
    expect.stringMatching(/2025-11-02 23:59:00.*,0\.30,/),
    expect.stringMatching(/2025-11-02 00:01:00.*,2\.01,/),
  ]);
});

test("a name that looks like a formula or markup stays text, and a viewer gets no button that moves money", async ({
  page,
}) => {
  const mark = `q${randomUUID().slice(0, 8)}`;
  const name = `=1+1 <b>Zoë</b> 山田 🎉 ${mark}`;
  await paid([1999], { metadata: { "cart[0][id]": "<img src=x>" } }, { name });
  await signIn(page, "VIEWER", "/admin/payments");
  await page.getByLabel("Search payments").fill(`  ZOE ${mark.toUpperCase()}`);
  await expect(rowsOf(page, "Payments")).toHaveCount(1);
  await expect(rowsOf(page, "Payments")).toContainText(name);
  expect((await exported(page))[1]).toContain(`,'${name},`);
  await rowsOf(page, "Payments").getByRole("link").click();
  await expect(page.getByRole("link", { name })).toBeVisible();
  await expect(page.getByRole("main")).toContainText("cart[0][id]<img src=x>");
  await expect(button(page, "Refund")).toHaveCount(0);
});

test("filters and the page are kept in the address, and paging goes both ways", async ({ page }) => {
  await signIn(page, "VIEWER", "/admin/payments");
  await page.getByLabel("Status").selectOption("Completed");
  await expect(page).toHaveURL(/status=COMPLETED/);
  await page.reload();
  const rows = rowsOf(page, "Payments");
  await expect(rows).toHaveCount(25);
  const newest = await rows.first().getByRole("link").getAttribute("href");
  await button(page, "Next").click();
  await expect(button(page, "Previous")).toBeEnabled();
  await expect(page.locator(`a[href="${newest}"]`)).toHaveCount(0);
  await page.reload();
  await expect(page.getByLabel("Status")).toHaveValue("COMPLETED");
  await button(page, "Previous").click();
  await expect(rows.first().getByRole("link")).toHaveAttribute("href", newest!);
  await expect(button(page, "Previous")).toBeDisabled();

  await page.goto("/admin/payments?status=FAILED&status=COMPLETED");
  await expect(page.getByLabel("Status").locator("option:checked")).toHaveText("Completed, Failed");
  await expect(rows).toHaveCount(25);
});

test("the overview, the lists and their records pass axe, wide and on a phone", async ({ page }) => {
  await signIn(page, "MANAGER", "/admin");
  await expect(page.getByRole("region", { name: "Decline reasons" })).toContainText("Insufficient funds");
  await expectAccessible(page);
  await page.setViewportSize({ width: 360, height: 740 });
  await expectAccessible(page);
  await page.getByRole("link", { name: "Split across two cards" }).click();
  await expect(page.getByLabel("Status")).toHaveValue("APPROVED");
  await expect(rowsOf(page, "Payments").first().getByRole("link")).toBeVisible();
  await expect(rowsOf(page, "Payments").filter({ hasText: "Failed" })).toHaveCount(0);
  for (const list of ["Payments", "Refunds", "Disputes", "Customers"]) {
    await page.goto(`/admin/${list.toLowerCase()}`);
    const first = rowsOf(page, list).first().getByRole("link");
    await expect(first).toBeVisible();
    await expectAccessible(page);
    await first.click();
    await expect(page.getByRole("heading", { name: "Details" })).toBeVisible();
    await expectAccessible(page);
  }
});
