import type { Page } from "@playwright/test";
import { fillCard, TEST_CARDS } from "../support/card-fields";

/** Pays the README's bill: $120 with the HSA card, and $60 with another. */
export async function payWithStoryCards(page: Page) {
  await page.getByRole("button", { name: "Split between two cards" }).click();
  await page.getByLabel("This is an HSA or FSA card").first().check();
  await page.getByLabel("Amount on first card").fill("120");
  await fillCard(page, TEST_CARDS.hsa);
  await fillCard(page, TEST_CARDS.visa, { index: 1 });
  await page.getByRole("button", { name: "Pay $180.00" }).click();
}
