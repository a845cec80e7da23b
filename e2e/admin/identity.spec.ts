import { randomUUID } from "node:crypto";
import { expect } from "@playwright/test";
import { expectAccessible } from "../support/accessibility";
import { callApi, newCustomer, saveCard, walletOf } from "../support/api";
import { signIn } from "../support/staff";
import { test } from "../support/watched-test";
import { press } from "./dialogs";

test("an admin says which of two customers a refused pair of identifiers names", async ({ page }) => {
  const ann = newCustomer({ firstName: "Ann", enterpriseIdentifier: randomUUID() });
  const bob = newCustomer({ firstName: "Bob", enterpriseIdentifier: randomUUID() });
  const [id] = await Promise.all([saveCard(ann, "pm_card_visa"), saveCard(bob, "pm_card_mastercard")]);
  const customer = { ...ann, hsid: bob.hsid };
  expect((await callApi("POST", "/v2/payment-methods/search", { customer })).status).toBe(422);

  await signIn(page, "ADMIN", "/admin/attention");
  const item = page.getByRole("listitem").filter({ hasText: bob.hsid });
  const panel = item.getByRole("group", { name: "Ann Example" });
  await expect(panel).toContainText("4242");
  await expectAccessible(page);
  const customerPage = await panel.getByRole("link").getAttribute("href");
  await panel.getByRole("button", { name: "Accept both" }).click();
  await press(page, "Accept both");
  await expect(item).toHaveCount(0);
  expect(await walletOf(customer)).toMatchObject([{ id }]);

  await page.goto(customerPage!);
  await expect(page.getByRole("listitem").filter({ hasText: bob.hsid })).toContainText("Accepted by an admin");
});
