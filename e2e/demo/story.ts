import type { Page } from "@playwright/test";
import { fillCard, TEST_CARDS } from "../support/card-fields";

/** Pays the README's bill: $120 with the HSA card, and $60 with another. */
export async function payWithStoryCards(page: Page) {
  await page.getByRole("button", { name: "Use an HSA/FSA card $120 on it, $60 on another card" }).click();
  await fillCard(page.getByRole("group", { name: "HSA/FSA card", exact: true }), TEST_CARDS.hsa);
  await fillCard(page.getByRole("group", { name: "Other card", exact: true }), TEST_CARDS.visa);
  await page.getByRole("button", { name: "Pay $180.00" }).click();
}
