import { randomUUID } from "node:crypto";
import { expect, type Page } from "@playwright/test";
import { answerChallenge } from "../../support/card-fields";
import { type CheckoutScreen, checkoutScreen } from "../screens";
import type { Clinic } from "./merchant";

const withNewCard = (token: string) => ({ paymentMethod: { vendorPaymentMethodId: token } });

/** A $50 checkout. */
export async function openCheckout({ baseUrl, merchant }: Clinic, { payment = {}, ...more }: any = {}) {
  const { id } = await merchant.checkout({
    customer: { hsid: randomUUID() },
    payment: { amount: 5000, merchantTransactionId: randomUUID(), ...payment },
    config: { modes: ["PAYMENT_WITH_WALLET"] },
    ...more,
  });
  return checkoutScreen(baseUrl, id);
}

export async function pressPay(screen: CheckoutScreen, token: string, attemptsSeen = 0) {
  const shares = [{ amount: 5000, method: withNewCard(token) }];
  const { view, refusal } = await screen.mutate("pay", { shares, attemptsSeen });
  expect(refusal).toBeNull();
  return view;
}

const openForAgent = (clinic: Clinic) =>
  openCheckout(clinic, { agent: { userId: randomUUID(), isAccessVerified: true } });

/** The checkout that the link sent to `recipient` opens. */
async function followLink({ baseUrl, sandbox }: Clinic, recipient: string) {
  const message = async () => (await sandbox.control("/inbox")).find(({ to }: any) => to.includes(recipient));
  await expect.poll(message).toBeDefined();
  return checkoutScreen(baseUrl, /\/checkout\/([\w-]+)/.exec((await message()).text)![1]!);
}

/** Checkouts that were left at each step. Needs a worker, to send the link. */
export async function leaveCheckoutsOpen(clinic: Clinic) {
  const { customer } = await clinic.merchant.wallet("pm_card_visa", "pm_card_mastercard");
  const untouched = await openCheckout(clinic, { customer, appearance: { palette: { primary: { main: "#1a5fb4" } } } });
  const paid = await openCheckout(clinic);
  expect((await pressPay(paid, "pm_card_visa")).status).toBe("COMPLETED");
  const declined = await openCheckout(clinic);
  expect((await pressPay(declined, "pm_card_visa_chargeDeclined")).triesLeft).toBe(4);
  const challenged = await openCheckout(clinic);
  expect((await pressPay(challenged, "pm_card_authenticationRequired")).step).toBe("AUTHENTICATE");
  const partlyApproved = await openCheckout(clinic, { payment: { authorizeCard: true, partialAuthorization: true } });
  expect((await pressPay(partlyApproved, "pm_card_debit_partialAuthorization")).step).toBe("PARTIAL_APPROVAL");

  const afterCall = await openForAgent(clinic);
  await afterCall.mutate("calls.stop", { id: (await afterCall.mutate("calls.start")).id });
  const withLink = await openForAgent(clinic);
  await withLink.mutate("links.send", { mode: "EMAIL_TO_PAY", recipient: "lee@example.com", language: "es" });
  const link = await followLink(clinic, "lee@example.com");
  return { untouched, paid, declined, challenged, partlyApproved, afterCall, withLink, link };
}

/** With no worker, the text stays in the job queue. */
export async function leaveLinkUnsent(clinic: Clinic) {
  const screen = await openForAgent(clinic);
  await screen.mutate("links.send", { mode: "TEXT_TO_PAY", recipient: "312 555 0199", language: "en" });
  return screen;
}

type Checkouts = Awaited<ReturnType<typeof leaveCheckoutsOpen>> & { withUnsentLink: CheckoutScreen };

export async function payOpenCheckouts(clinic: Clinic, checkouts: Checkouts, page: Page) {
  await page.goto(`${clinic.baseUrl}/checkout/${checkouts.untouched.sessionId}`);
  await page.getByRole("button", { name: "Split between two cards" }).click();
  await page.getByRole("button", { name: "Pay $50.00" }).click();
  await expect(page.getByRole("heading", { name: "Payment complete" })).toBeVisible();
  await page.goto(`${clinic.baseUrl}/checkout/${checkouts.challenged.sessionId}`);
  await page.getByRole("button", { name: "Continue to your bank" }).click();
  await answerChallenge(page);
  await expect(page.getByRole("heading", { name: "Payment complete" })).toBeVisible();

  await pressPay(checkouts.declined, "pm_card_visa", 1);
  await checkouts.partlyApproved.mutate("payRest", { method: withNewCard("pm_card_visa"), attemptsSeen: 1 });
  await pressPay(checkouts.afterCall, "pm_card_visa");
  await pressPay(checkouts.link, "pm_card_visa");
  await pressPay(await followLink(clinic, "3125550199"), "pm_card_visa");
  for (const [name, screen] of Object.entries(checkouts))
    await expect.poll(async () => (await screen.query("view")).status, name).toBe("COMPLETED");
}
