import { randomUUID } from "node:crypto";
import { expect, type Page } from "@playwright/test";
import { query } from "@/testing/sql";
import { api, newCustomer, saveCard } from "../support/api";
import { eventsWith } from "../support/sandbox";
import { stack } from "../support/stack";

export const CARDS_ONLY = { card: ["WEBFORM"] };
export const HOLD_IN_PART = { authorizeCard: true, partialAuthorization: true };
/** $60 of a $100 bill: $35 of prescriptions, $10 of other care and $15 of vision. */
export const HEALTHCARE = {
  paymentDetails: {
    healthcare: {
      iias: { qualifiedAmount: 4500, qualifiedAmountDetails: { prescriptionAmount: 3500 } },
      visionAmount: 1500,
    },
  },
};
export const HSA_CARD = [
  "pm_card_debit_visaHsaProductCode",
  { paymentMethodDetails: { healthcareCard: true } },
] as const;

/** A customer with these cards saved. The first is the default. */
export async function customerWith(...cards: (string | readonly [string, object])[]) {
  const customer = newCustomer();
  const ids: string[] = [];
  for (const card of cards) {
    const [token, preferences] = typeof card === "string" ? [card, {}] : card;
    ids.push(await saveCard(customer, token, { default: ids.length === 0, ...preferences }));
  }
  return { customer, ids };
}

/** A session, by default for a $100 bill that a guest pays by card. */
export async function newSession({
  modes = ["PAYMENT"],
  channels = CARDS_ONLY,
  payment = {},
  config = {},
  merchant = 0,
  ...rest
}: any = {}) {
  const transaction = randomUUID();
  const isPaying = modes.includes("PAYMENT") || modes.includes("PAYMENT_WITH_WALLET");
  const body = {
    ...(isPaying && { payment: { amount: 10_000, merchantTransactionId: transaction, ...payment } }),
    config: { modes, paymentMethodChannel: channels, ...config },
    ...rest,
  };
  const { checkoutSessionId: id, hostedUrl: url } = await api("POST", "/v2/sessions", body, { merchant });
  return {
    id,
    url,
    transaction,
    read: () => api("GET", `/v2/sessions/${id}`, undefined, { merchant }),
    payment: () => api("GET", `/v2/payments?merchantTransactionId=${transaction}`, undefined, { merchant }),
    cancel: () => api("PATCH", `/v2/checkout-sessions/${id}/cancel`, undefined, { merchant }),
    events: async () => (await eventsWith(transaction)).map(({ name }) => name),
    /** Stands in for the shopper staying away. */
    expireIn: (seconds: number) =>
      query(
        stack().databaseUrl,
        `UPDATE checkout_sessions SET "expiresAt" = now() + $2 * interval '1 second' WHERE id = $1`,
        [id, seconds],
      ),
  };
}

export async function openSession(page: Page, options?: object) {
  const session = await newSession(options);
  await page.goto(session.url);
  return session;
}

export const openWithWallet = (page: Page, options: object) =>
  openSession(page, { modes: ["PAYMENT_WITH_WALLET"], ...options });

export const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });
export const radio = (page: Page, name: string) => page.getByRole("radio", { name });
export const heading = (page: Page) => page.getByRole("heading", { level: 1 });
/** Inside `main`, because Next has an alert of its own that announces page changes. */
export const alert = (page: Page) => page.getByRole("main").getByRole("alert");
export const notice = (page: Page) => page.getByRole("main").getByRole("status");
export const receipt = (page: Page) => page.getByRole("region", { name: "Receipt" });
export const side = (page: Page, name: "First card" | "Second card") => page.getByRole("group", { name });

export async function expectPaid(page: Page, ...allocations: RegExp[]) {
  await expect(heading(page)).toHaveText("Payment complete");
  await expect(receipt(page).getByRole("listitem")).toHaveText(allocations);
}
