import { randomUUID } from "node:crypto";
import type { Page } from "@playwright/test";
import { api, newCustomer, saveCard } from "../support/api";

/** A payment through the API, from a Visa and then a Mastercard. */
export async function paid(amounts: number[], more: object = {}, details: object = {}) {
  const customer = newCustomer(details);
  const paymentAllocations = [];
  for (const [index, amount] of amounts.entries()) {
    paymentAllocations.push({
      amount,
      paymentMethodId: await saveCard(customer, index ? "pm_card_mastercard" : "pm_card_visa"),
    });
  }
  const amount = amounts.reduce((sum, cents) => sum + cents);
  return api("POST", "/v2/payments", {
    merchantTransactionId: randomUUID(),
    amount,
    customer,
    paymentAllocations,
    ...more,
  });
}

export const timelineSteps = (page: Page, text: string | RegExp) =>
  page.getByRole("list", { name: "Timeline" }).getByRole("listitem").filter({ hasText: text });

export const rowsOf = (page: Page, table: string) =>
  page.getByRole("table", { name: table, exact: true }).locator("tbody").getByRole("row");
