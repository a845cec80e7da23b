import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect } from "@playwright/test";
import { expectAccessible } from "../support/accessibility";
import { signIn } from "../support/staff";
import { test } from "../support/watched-test";
import { button, press } from "./dialogs";
import { paid, rowsOf } from "./paid";

test("an admin exports and anonymizes a customer, and the audit log has each step", async ({ page }) => {
  const lastName = `Gone-${randomUUID().slice(0, 8)}`;
  const { customer } = await paid([2500], {}, { lastName });
  await signIn(page, "AGENT", `/agent/callers/${customer.id}`);
  await expect(page.getByText(lastName).first()).toBeVisible();
  await signIn(page, "ADMIN", `/admin/customers/${customer.id}`);

  const [download] = await Promise.all([page.waitForEvent("download"), button(page, "Export data").click()]);
  expect(readFileSync(await download.path(), "utf8")).toContain(lastName);

  await button(page, "Anonymize").click();
  await page.getByLabel("Type “anonymize” to confirm").fill("anonymize");
  await expectAccessible(page);
  await press(page, "Anonymize");
  await expect(page.getByRole("heading", { name: "Unnamed customer" })).toBeVisible();
  await expect(page.getByText(lastName)).toHaveCount(0);

  await page.goto(`/admin/audit?q=${customer.id}`);
  await expect(rowsOf(page, "Audit log")).toHaveText([
    /Customer anonymized/,
    /Customer exported/,
    /Customer viewed.*admin@/,
    /Customer viewed.*agent@/,
  ]);
});
