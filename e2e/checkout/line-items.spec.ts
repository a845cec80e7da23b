import { expect } from "@playwright/test";
import { expectAccessible } from "../support/accessibility";
import { test } from "../support/watched-test";
import { button, heading, newSession } from "./checkout";

test("100 long lines fold on a phone, so that the ways to pay start on the first screenful", async ({ page }) => {
  const lineItems = Array.from({ length: 100 }, (_, place) => ({
    id: String(place),
    description: place === 0 ? `<i>${"W".repeat(197)}` : "Physical therapy, with exercises to do at home",
    category: place === 2 ? "OTHER" : "MEDICAL",
    amount: 125_000,
    eligibleAmount: place === 1 ? 100_000 : undefined,
    serviceDate: "2026-03-01",
  }));
  const session = await newSession({ payment: { amount: 12_500_000, lineItems } });
  await page.setViewportSize({ width: 360, height: 640 });
  await page.goto(`${session.url}?lang=es`);
  const lines = page.getByRole("list", { name: "Artículos" }).getByRole("listitem");
  await expect(lines).toHaveText([/^<i>W+HSA\/FSA/, /home\$1,000\.00 HSA\/FSA\$1,250\.00/, /home\$1,250\.00/]);
  await expect(heading(page)).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole("main").getByRole("button").first()).toBeInViewport();

  await button(page, "Ver los 100").click();
  await expect(lines).toHaveCount(100);
  await expect(lines.last().getByText("1 de marzo de 2026")).toBeVisible();
  await expectAccessible(page);

  await button(page, "Ver menos").click();
  await page.setViewportSize({ width: 1280, height: 800 });
  await expect(lines).toHaveCount(100);
});
