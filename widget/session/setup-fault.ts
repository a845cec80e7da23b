import type { CheckoutView } from "@/server/checkout/views/checkout-reply";

/** The last attempt failed for the merchant's set-up, so another card would fare no better. */
export function metSetupFault({ payment }: CheckoutView): boolean {
  if (payment?.status !== "FAILED") return false;
  return (payment.paymentAllocations ?? []).some(({ error }) => error?.errorDetails.fault === "SETUP");
}
