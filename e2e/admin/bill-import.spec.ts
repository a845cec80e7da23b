import { randomUUID } from "node:crypto";
import { expect } from "@playwright/test";
import { expectAccessible } from "../support/accessibility";
import { signIn } from "../support/staff";
import { test } from "../support/watched-test";
import { button } from "./dialogs";

test("a manager matches a messy file's columns, corrects a row and imports it", async ({ page }) => {
  const run = randomUUID().slice(0, 8);
  const file = (born: string) => ({
    name: "Open balances.csv",
    mimeType: "text/csv",
    buffer: Buffer.from(
      [
        "Lakeside Clinic;Open balances",
        "",
        `Slip ${run};Patient Name;DOB;E-mail;Total Charges;Balance Due;Provider`,
        `${run}-1;Muñoz, José;3/9/84;jose@example.com;$2,000.00;$1,250.00;Dr. Wu`,
        `${run}-2;<b>Bo</b> Chen;${born};;$90.00;$40.50;Dr. Wu`,
        `${run}-3;Diaz, Cy;5/1/70;;$60.00;(20.00);Dr. Oz`,
        "Total;;;;$2,150.00;$1,270.50;",
      ].join("\r\n"),
      "latin1",
    ),
  });
  const main = page.getByRole("main");
  await signIn(page, "MANAGER", "/admin/bills/import");
  await expect(page.getByLabel("Choose a file")).toBeEnabled();
  await page.getByLabel("Choose a file").setInputFiles(file("2/30/91"));
  await expect(main).toContainText("which column holds each bill’s reference");
  await page.getByLabel(`Slip ${run}`).selectOption("reference");
  await expect(main).toContainText("on which day these amounts were owed");
  await button(page, "Today").click();
  await expect(page.getByRole("list", { name: "Things to correct" })).toHaveText(/^Row 5, DOB.*2\/30\/91.*not a date/);
  await expectAccessible(page);

  await page.getByLabel("Choose another file").setInputFiles(file("2/20/91"));
  await expect(main).toContainText("2 bills, $1,290.50 in all");
  await expect(page.getByRole("row").nth(1)).toContainText(/José Muñoz.*Mar 9, 1984.*\$1,250\.00/);
  await expect(page.getByRole("row").nth(2)).toContainText("<b>Bo</b> Chen");
  await button(page, "Import 2 bills").click();
  await expect(main).toContainText("Imported 2 bills, $1,290.50 in all");
  await expect(page.getByRole("link", { name: "Go to Bills to send them" })).toHaveAttribute("href", "/admin/bills");

  await page.getByLabel("Choose another file").setInputFiles(file("2/20/91"));
  await expect(main).toContainText("Matched as in your last import");
  await button(page, "Today").click();
  await expect(main).toContainText("Tandem already has all that this file says");
  await expectAccessible(page);
});
