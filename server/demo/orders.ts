import { randomBytes } from "node:crypto";
import { z } from "zod";
import { isPayingMode, MODES } from "@/server/checkout/sessions/modes";
import type { DemoCustomer } from "@/server/core/merchants/demo-credentials";
import { dayOf } from "@/server/platform/calendar";
import { LANGUAGES } from "@/server/platform/language";
import { FIRST_BASKET, MAX_OF_EACH, PRODUCT_IDS, totalsOf } from "./catalog";
import { FIRST_CHOICES, SHOPPERS } from "./choices";
import { connectGateway, type Gateway } from "./gateway";
import { lineItemsOf } from "./line-items";
import { type DemoStore, StoreError } from "./store";

const PHARMACY_COLOURS = { main: "#1f4636", contrastText: "#ffffff" };
const GUEST = { firstName: "Jordan", lastName: "Ellis" };

export const orderRequest = z.object({
  basket: z.record(z.enum(PRODUCT_IDS), z.int().min(0).max(MAX_OF_EACH)),
  mode: z.enum(MODES),
  shopper: z.enum(SHOPPERS),
  language: z.enum(LANGUAGES),
  healthcare: z.boolean(),
  charge: z.enum(["sale", "hold", "partial"]),
  /** The shopper leaves the store for the gateway's page, and needs a way back. */
  hosted: z.boolean(),
});

export type OrderRequest = z.infer<typeof orderRequest>;

export interface Order {
  id: string;
  checkoutSessionId: string;
  hostedUrl: string;
}

interface SavedMethod {
  id: string;
  type: string;
  status: string;
}

function newOrderId(): string {
  return `MAPLE-${randomBytes(5).toString("hex").toUpperCase()}`;
}

function paymentOf(store: DemoStore, orderId: string, { basket, charge, healthcare, shopper }: OrderRequest): object {
  const { total } = totalsOf(basket);
  if (total === 0) throw new StoreError(400, "Your cart is empty.");
  const { firstName, lastName } = shopper === "guest" ? GUEST : store.customers[shopper];
  const today = dayOf(store.timeZone, new Date());
  return {
    merchantTransactionId: orderId,
    amount: total,
    description: "Pharmacy order",
    authorizeCard: charge !== "sale",
    partialAuthorization: charge === "partial",
    lineItems: healthcare ? lineItemsOf(basket, `${firstName} ${lastName}`, today) : undefined,
  };
}

function walletOf(gateway: Gateway, customer: DemoCustomer): Promise<SavedMethod[]> {
  return gateway("POST", "/v2/payment-methods/search", { customer });
}

async function methodToDisplay(gateway: Gateway, customer: DemoCustomer | null): Promise<{ id: string }> {
  const [method] = customer ? await walletOf(gateway, customer) : [];
  if (!method) throw new StoreError(422, "This shopper has no saved method to show. Add one first.");
  return { id: method.id };
}

/** A visitor may have emptied the demo wallet. Saving a card that is still there only updates it. */
async function ensureTwoCards(store: DemoStore): Promise<void> {
  const customer = store.customers.twoCards;
  const gateway = await connectGateway(store, "demo-store");
  const cards = (await walletOf(gateway, customer)).filter(
    ({ type, status }) => type === "CARD" && status === "ACTIVE",
  );
  if (cards.length >= 2) return;
  for (const vendorPaymentMethodId of ["pm_card_visa", "pm_card_mastercard"]) {
    const paymentMethod = { type: "CARD", vendorPaymentMethodId };
    await gateway("POST", "/v2/token/setup-payment-methods", { customer, paymentMethod });
  }
}

export async function placeOrder(store: DemoStore, request: OrderRequest): Promise<Order> {
  const id = newOrderId();
  const { mode, shopper, language, hosted } = request;
  const customer = shopper === "guest" ? null : store.customers[shopper];
  const payment = isPayingMode(mode) ? paymentOf(store, id, request) : null;
  if (shopper === "twoCards" && mode === "PAYMENT_WITH_WALLET") await ensureTwoCards(store);
  const gateway = await connectGateway(store, id);
  const { checkoutSessionId, hostedUrl } = await gateway<Omit<Order, "id">>("POST", "/v2/sessions", {
    customer,
    payment,
    paymentMethod: mode === "PAYMENT_METHOD_DISPLAY" ? await methodToDisplay(gateway, customer) : null,
    // Inside the store, the pharmacy's name is on screen already.
    appearance: { palette: { primary: PHARMACY_COLOURS }, visibility: { headerLogo: hosted } },
    config: {
      modes: [mode],
      returnUrl: hosted ? `${store.baseUrl}/demo/orders/${id}` : null,
      options: { preferredLanguage: language },
    },
  });
  return { id, checkoutSessionId, hostedUrl };
}

/** The welcome page's bill, which is the one that the store opens on. */
export function placeDemoBill(store: DemoStore): Promise<Order> {
  return placeOrder(store, { ...FIRST_CHOICES, basket: FIRST_BASKET, language: "en", hosted: true });
}

export const holdRequest = z.object({ action: z.enum(["capture", "cancel"]) });

export async function settleHold(store: DemoStore, orderId: string, action: "capture" | "cancel"): Promise<void> {
  const gateway = await connectGateway(store, orderId);
  const payment = await gateway<{ id: string }>("GET", `/v2/payments?merchantTransactionId=${orderId}`);
  const body = action === "cancel" ? { paymentCancellationReason: "REQUESTED_BY_CUSTOMER" } : undefined;
  await gateway("PATCH", `/v2/payments/${payment.id}/${action}`, body);
}
