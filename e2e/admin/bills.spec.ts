import { randomUUID } from "node:crypto";
import { readFile } from "node:fs/promises";
import { expect, type Locator, type Page } from "@playwright/test";
import { readCsv } from "@/testing/read-csv";
import { inspect, script } from "../agent/agent";
import { expectPaid, radio } from "../checkout/checkout";
import { newCustomer, saveCard } from "../support/api";
import { signIn } from "../support/staff";
import { test } from "../support/watched-test";
import { button, press } from "./dialogs";
import { rowsOf } from "./paid";

async function downloaded(page: Page, link: Locator) {
  const downloading = page.waitForEvent("download");
  await link.click();
  return readFile(await (await downloading).path(), "utf8");
}

test("a manager makes and sends a bill, an agent takes a part, and the posting file has it", async ({
  page,
  allowConsole,
}) => {
  allowConsole(/status of 400.*bills\.create/);
  const reference = `INV-${randomUUID().slice(0, 8)}`;
  const customer = newCustomer({ firstName: "Ada", lastName: "Quill" });
  await saveCard(customer, "pm_card_visa", { default: true });

  await signIn(page, "MANAGER", "/admin/bills");
  await button(page, "New bill").click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Reference").fill(reference);
  await dialog.getByLabel("Total").fill("$120");
  await dialog.getByLabel("Full name").fill("Ada Quill");
  await dialog.getByLabel("E-mail").fill("ada.quill@example");
  await dialog.getByLabel("Kind of ID").selectOption("HSID");
  await dialog.getByLabel("ID (optional)").fill(customer.hsid);
  await press(page, "Create bill");
  await expect(dialog.getByLabel("E-mail")).toBeFocused();
  await inspect(page, "bill-new");
  await dialog.getByLabel("E-mail").fill("ada.quill@example.com");
  await press(page, "Create bill");

  await expect(page.getByRole("heading", { level: 1 })).toHaveText(reference);
  await button(page, "Send").click();
  await expect(dialog).toContainText("An e-mail to ada.quill@example.com");
  await press(page, "Send");
  await expect(page.getByRole("region", { name: "Messages" })).toContainText(/To be sent|E-mail to ada/);
  const code = await page.getByText(/^\w{4}-\w{4}-\w{4}$/).innerText();
  await inspect(page, "bill");

  await page.goto("/agent");
  await page.getByRole("searchbox", { name: "Find the caller" }).fill(code.toLowerCase());
  await page.keyboard.press("Enter");
  await expect(script(page)).toContainText("The balance on this bill is $120.00");
  await expect(page.getByLabel("Amount")).toBeFocused();
  await inspect(page, "console-bill");
  await page.keyboard.type("45\n");
  await expect(page.getByText(`toward bill ${reference}`)).toBeVisible();
  await expect(radio(page, /4242/)).toBeChecked();
  await button(page, "Pay $45.00").click();
  await expectPaid(page, /4242/);
  await page.getByRole("link", { name: "Back to this caller" }).click();
  await expect(page.getByRole("region", { name: "Open bills" })).toContainText("$75.00");
  await expect(page.getByLabel("Amount")).toHaveValue("75.00");
  await page.getByRole("link", { name: "Pay something else" }).click();
  await expect(page.getByText("doesn’t count toward an open bill")).toBeVisible();

  await page.goto(`/admin/bills?q=${reference}`);
  await expect(rowsOf(page, "Bills")).toHaveText([/Partly paid.*\$120\.00\$75\.00/]);
  await inspect(page, "bills");
  await button(page, "Download").click();
  await button(page, "Statements to print").click();
  expect(await downloaded(page, dialog.getByRole("link", { name: "Download 1 statement" }))).toMatch(/^%PDF/);

  await page.goto("/admin/close");
  const rows = readCsv(await downloaded(page, page.getByRole("link", { name: "Posting file" })));
  expect(rows.filter((row) => row["Bill reference"] === reference)).toMatchObject([{ Amount: "45.00" }]);
  expect(rows.at(-1)).toMatchObject({ Record: "Total so far", Count: String(rows.length - 1) });
});
