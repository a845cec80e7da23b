import { expect, type Page } from "@playwright/test";
import { expectAccessible } from "../support/accessibility";
import { api } from "../support/api";
import { fillCard, TEST_CARDS } from "../support/card-fields";
import { eventsWith, moneyOf } from "../support/sandbox";
import { test } from "../support/watched-test";
import { payWithStoryCards } from "./story";

const checkoutOf = (page: Page) => page.frameLocator("iframe[allow]");
const webhooksOf = (page: Page) => page.getByRole("region", { name: "Webhooks" }).locator("summary");

/** Presses the store's main button, and gives the id of the order that it placed. */
async function placeOrder(page: Page, name = "Check out"): Promise<string> {
  const reply = page.waitForResponse("**/demo/orders");
  await page.getByRole("button", { name }).click();
  return (await (await reply).json()).id;
}

test("one click leads to the README's bill, which a guest pays with the cards shown, and on to the signed webhook", async ({
  page,
}) => {
  await page.goto("/");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Pay a $180.00 demo bill" }).click();
  await expect(page.getByRole("list", { name: "Items" }).getByRole("listitem")).toHaveText([
    /^Albuterol inhalerHSA\/FSA\$45\.00Rx 6048213 · Filled /,
    /^Reading glassesHSA\/FSA\$75\.00/,
    /^Hand cream\$60\.00Quantity 2/,
  ]);
  await expect(page.getByRole("complementary", { name: "Test cards" })).toContainText("4000 0512 3000 0072");
  await expectAccessible(page);
  await payWithStoryCards(page);
  await page.getByRole("link", { name: "Return to Maple Street Pharmacy" }).click();

  await expect(page.getByText("Order paid")).toBeVisible();
  await expect(webhooksOf(page)).toHaveText([/PAYMENT_SUCCEEDED\s*Signature verified/]);
  const orderId = new URL(page.url()).pathname.split("/").at(-1)!;
  const [event] = await eventsWith(orderId);
  await expect(page.getByRole("textbox")).toHaveValue(new RegExp(`webhook-signature: v1,[^]*"${event.payload.id}"`));
  expect(await moneyOf(orderId)).toEqual({ captured: [12_000, 6000], held: [] });
  await page.setViewportSize({ width: 320, height: 640 });
  await expectAccessible(page);
});

test("the store sends its basket's lines, and one tap puts the eligible ones on a saved HSA card", async ({ page }) => {
  await page.goto("/demo");
  await expect(page.getByRole("radio", { name: "HSA/FSA card" })).toBeChecked();
  await page.getByRole("radio", { name: "Saved HSA card" }).check();
  await page.getByRole("button", { name: "One more: First-aid kit" }).click();
  await expectAccessible(page);
  const orderId = await placeOrder(page);
  await checkoutOf(page)
    .getByRole("button", { name: /^Use an HSA\/FSA card/ })
    .click();
  await checkoutOf(page).getByRole("button", { name: "Pay $195.00" }).click();

  await expect(webhooksOf(page)).toHaveText([/PAYMENT_SUCCEEDED\s*Signature verified/]);
  await expect(page.getByRole("region", { name: "Callbacks" })).toContainText("onSuccess COMPLETED");
  expect(await moneyOf(orderId)).toEqual({ captured: [13_500, 6000], held: [] });
  expect((await api("GET", `/v2/payments?merchantTransactionId=${orderId}`)).paymentDetails.healthcare).toMatchObject({
    iias: { qualifiedAmount: 6000, qualifiedAmountDetails: { prescriptionAmount: 4500 } },
    visionAmount: 7500,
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
  await checkout.getByRole("button", { name: "Pay $180.00" }).click();
  await checkout.getByRole("radio", { name: /Pay only \$126\.00 now/ }).check();
  await checkout.getByRole("button", { name: "Pay $126.00" }).click();
  await checkout.getByRole("button", { name: "Done" }).click();

  await expect(page.getByText("Money on hold")).toBeVisible();
  expect(await moneyOf(orderId)).toEqual({ captured: [], held: [12_600] });
  await expectAccessible(page);
  await page.getByRole("button", { name: "Capture" }).click();
  await expect(webhooksOf(page)).toHaveText([/PAYMENT_AUTHORIZED/, /PAYMENT_SUCCEEDED/]);
  expect(await moneyOf(orderId)).toEqual({ captured: [12_600], held: [] });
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

test("a card removed in the store sends its webhook, and the next order still has two cards", async ({ page }) => {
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

  await page.getByRole("radio", { name: "Two cards" }).check();
  await placeOrder(page);
  await expect(checkoutOf(page).getByRole("radio", { name: /ending in/ })).toHaveCount(2);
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
