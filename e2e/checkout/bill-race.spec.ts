import { randomUUID } from "node:crypto";
import { expect } from "@playwright/test";
import { expectAccessible } from "../support/accessibility";
import { api } from "../support/api";
import { fillCard } from "../support/card-fields";
import { test } from "../support/watched-test";
import { alert, button, CARDS_ONLY, expectPaid, heading } from "./checkout";

test("a patient whose bill has changed is told the new balance, and pays that with the card they typed", async ({
  page,
}) => {
  const request = { reference: randomUUID(), amount: 10_000 };
  const { id } = await api("POST", "/v2/bills", request);
  const session = await api("POST", `/v2/bills/${id}/sessions`, { config: { paymentMethodChannel: CARDS_ONLY } });
  await page.goto(session.hostedUrl);
  await fillCard(page);
  await api("POST", "/v2/bills", { ...request, amount: 6000 });

  await button(page, "Pay $100.00").click();
  await expect(alert(page)).toContainText("balance is now $60.00, so nothing was charged");
  await expect(alert(page)).toBeFocused();
  await expectAccessible(page);
  await button(page, "Pay $60.00").click();
  await expectPaid(page, /4242.*\$60\.00/);
  expect(await api("GET", `/v2/bills/${id}`)).toMatchObject({ status: "PAID", payments: [{ attempt: 1 }] });
});

test("a patient whose bill needs nothing more is told so, and led back to it", async ({ page }) => {
  const request = { reference: randomUUID(), amount: 10_000 };
  const { payUrl } = await api("POST", "/v2/bills", request);
  await page.goto(payUrl);
  await button(page, "Continue to payment").click();
  await fillCard(page);
  // It was paid at the front desk, and the practice sends its new balance.
  await api("POST", "/v2/bills", { ...request, amount: 0 });

  await button(page, "Pay $100.00").click();
  await expect(heading(page)).toHaveText("There is nothing to pay");
  await expect(heading(page)).toBeFocused();
  await expect(page.getByRole("main")).toContainText("paid in full, so nothing was charged");
  await expect(page.getByText("Amount due")).toHaveCount(0);
  await expect(button(page, "Pay $100.00")).toHaveCount(0);
  await expectAccessible(page);
  await page.getByRole("link", { name: "Back to your bill" }).click();
  await expect(heading(page)).toHaveText("Paid in full");
});
