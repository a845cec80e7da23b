import { expect, type Page } from "@playwright/test";
import { expectAccessible } from "../support/accessibility";
import { api } from "../support/api";
import { fillCard, TEST_CARDS } from "../support/card-fields";
import { eventsWith, moneyOf } from "../support/sandbox";
import { test } from "../support/watched-test";

const checkoutOf = (page: Page) => page.frameLocator("iframe[allow]");
const webhooksOf = (page: Page) => page.getByRole("region", { name: "Webhooks" }).locator("summary");

/** Presses the store's main button, and gives the id of the order that it placed. */
async function placeOrder(page: Page, name = "Check out"): Promise<string> {
  const reply = page.waitForResponse("**/demo/orders");
  await page.getByRole("button", { name }).click();
  return (await (await reply).json()).id;
}

test("one click leads to a bill that is paid with two cards, and on to the signed webhook", async ({ page }) => {
  await page.goto("/");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Pay a $100.00 demo bill" }).click();
  await page.getByRole("button", { name: "Split between two cards" }).click();
  await page.getByLabel("Amount on first card").fill("60");
  await page.getByRole("button", { name: "Pay $100.00" }).click();
  await page.getByRole("link", { name: "Return to Maple Street Pharmacy" }).click();

  await expect(page.getByText("Order paid")).toBeVisible();
  await expect(webhooksOf(page)).toHaveText([/PAYMENT_SUCCEEDED\s*Signature verified/]);
  const orderId = new URL(page.url()).pathname.split("/").at(-1)!;
  const [event] = await eventsWith(orderId);
  await expect(page.getByRole("textbox")).toHaveValue(new RegExp(`webhook-signature: v1,[^]*"${event.payload.id}"`));
  expect(await moneyOf(orderId)).toEqual({ captured: [6000, 4000], held: [] });
  await page.setViewportSize({ width: 320, height: 640 });
  await expectAccessible(page);
});

test("the store sends its basket's HSA/FSA amounts, which one tap puts on the right card", async ({ page }) => {
  await page.goto("/demo");
  await page.getByRole("radio", { name: "HSA/FSA" }).check();
  await page.getByRole("button", { name: "One more: Reading glasses" }).click();
  await expectAccessible(page);
  const orderId = await placeOrder(page);
  await checkoutOf(page)
    .getByRole("button", { name: /^Use an HSA\/FSA card/ })
    .click();
  await checkoutOf(page).getByRole("button", { name: "Pay $118.00" }).click();

  await expect(webhooksOf(page)).toHaveText([/PAYMENT_SUCCEEDED\s*Signature verified/]);
  await expect(page.getByRole("region", { name: "Callbacks" })).toContainText("onSuccess COMPLETED");
  expect(await moneyOf(orderId)).toEqual({ captured: [9300, 2500], held: [] });
  expect((await api("GET", `/v2/payments?merchantTransactionId=${orderId}`)).paymentDetails.healthcare).toMatchObject({
    iias: { qualifiedAmount: 5700, qualifiedAmountDetails: { prescriptionAmount: 4200 } },
    visionAmount: 3600,
  });
});

test("on a phone, a guest's partial approval in a modal is held, then captured by the pharmacy", async ({ page }) => {
  await page.setViewportSize({ width: 320, height: 640 });
  await page.goto("/demo");
  await page.getByRole("radio", { name: "Partial approval" }).check();
  await page.getByLabel("Display").selectOption("Modal");
  const orderId = await placeOrder(page);
  const checkout = checkoutOf(page);
  await fillCard(checkout, TEST_CARDS.partialApproval);
  await checkout.getByRole("button", { name: "Pay $100.00" }).click();
  await checkout.getByRole("radio", { name: /Pay only \$70\.00 now/ }).check();
  await checkout.getByRole("button", { name: "Pay $70.00" }).click();
  await checkout.getByRole("button", { name: "Done" }).click();

  await expect(page.getByText("Money on hold")).toBeVisible();
  expect(await moneyOf(orderId)).toEqual({ captured: [], held: [7000] });
  await expectAccessible(page);
  await page.getByRole("button", { name: "Capture" }).click();
  await expect(webhooksOf(page)).toHaveText([/PAYMENT_AUTHORIZED/, /PAYMENT_SUCCEEDED/]);
  expect(await moneyOf(orderId)).toEqual({ captured: [7000], held: [] });
});

test("each mode that takes no payment opens for a known shopper, in Spanish too", async ({ page }) => {
  await page.goto("/demo");
  await page.getByRole("radio", { name: "New card" }).check();
  for (const [mode, button, heading] of [
    ["Add a method", "Add a payment method", /Add a/],
    ["Choose a method", "Choose a method for refills", "Choose a payment method"],
    ["Show one method", "Show my payment method", "Your payment method"],
  ] as const) {
    await page.getByLabel("Mode").selectOption(mode);
    await placeOrder(page, button);
    await expect(checkoutOf(page).getByRole("heading", { name: heading })).toBeVisible();
  }
  await page.getByLabel("Mode").selectOption("Manage saved methods");
  await page.getByLabel("Language").selectOption("Español");
  await placeOrder(page, "Manage payment methods");
  await expect(checkoutOf(page).getByRole("heading", { name: "Sus métodos de pago" })).toBeVisible();
});

test("a card removed in the store sends its webhook, and the demo bill still has two cards", async ({ page }) => {
  await page.goto("/demo");
  await page.getByRole("radio", { name: "Wallet" }).check();
  await placeOrder(page, "Manage payment methods");
  await expect(page.getByText("onReady")).toBeVisible();
  await checkoutOf(page)
    .getByRole("listitem")
    .filter({ hasText: "4444" })
    .getByRole("button", { name: /Remove/ })
    .click();
  await checkoutOf(page).getByRole("dialog").getByRole("button", { name: "Remove" }).click();
  await expect(webhooksOf(page)).toHaveText([/PAYMENT_METHOD_DELETED/]);

  await page.goto("/");
  await page.getByRole("button", { name: /demo bill/ }).click();
  await expect(page.getByRole("radio", { name: /ending in/ })).toHaveCount(2);
});

test("the store's server refuses an empty or odd basket, and ids that are not its own", async ({ request }) => {
  const order = { mode: "PAYMENT", shopper: "guest", language: "en", healthcare: false, charge: "sale", hosted: false };
  const refusalOf = async (inhaler: number) => {
    const basket = { inhaler, glasses: 0, firstAid: 0, handCream: 0 };
    const reply = await request.post("/demo/orders", { data: { ...order, basket } });
    return `${reply.status()} ${(await reply.json()).message}`;
  };
  expect(await refusalOf(0)).toBe("400 Your cart is empty.");
  expect(await refusalOf(-1)).toMatch(/^400 [^]*basket\.inhaler/);
  expect((await request.get("/demo/orders/PAYMENT/webhooks")).status()).toBe(404);
});
