import { randomUUID } from "node:crypto";
import { expect } from "@playwright/test";
import { query } from "@/testing/sql";
import { expectAccessible } from "../support/accessibility";
import { stack } from "../support/stack";
import { test } from "../support/watched-test";

test.use({ viewport: { width: 320, height: 640 } });

test("a patient stops a merchant's reminders in Spanish on a phone, and takes it back", async ({ page }) => {
  // A real reminder waits for the merchant's morning, so this one is written as if it had gone.
  const [id, { databaseUrl, merchants }] = [randomUUID(), stack()];
  await query(
    databaseUrl,
    `INSERT INTO messages (id, kind, channel, recipient, "merchantId", facts, status, "createdAt")
     VALUES ($1, 'BILL_REMINDER', 'EMAIL', $2, $3, '{"billIds": [], "secret": "abc"}', 'SENT', now())`,
    [id, `${id}@example.com`, merchants[0]!.id],
  );
  await page.goto(`/api/unsubscribe/${id}_abc?lang=es`);
  await expect(page.locator("html")).toHaveAttribute("lang", "es");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Dejar de recibirlos" }).click();
  await expect(page.getByRole("heading")).toHaveText(`${merchants[0]!.name} ya no le enviará correos sobre facturas`);
  await page.getByRole("button", { name: "Volver a recibirlos" }).click();
  await expect(page.getByRole("heading")).toContainText("¿Dejar de recibir");
  await page.goto(`/unsubscribe/${id}_abd`);
  await expect(page.getByRole("heading")).toHaveText("This link does not work");
});
