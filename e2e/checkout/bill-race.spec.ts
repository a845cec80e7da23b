import { randomUUID } from "node:crypto";
import { expect } from "@playwright/test";
import { expectAccessible } from "../support/accessibility";
import { api } from "../support/api";
import { fillCard } from "../support/card-fields";
import { test } from "../support/watched-test";
import { alert, button, CARDS_ONLY, expectPaid } from "./checkout";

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
