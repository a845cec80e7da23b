import type { CheckoutView } from "@/server/checkout/views/checkout-reply";

/** One for each allocation that failed in the last attempt. A decline has none. */
function faultsOf({ payment }: CheckoutView): (string | undefined)[] {
  if (payment?.status !== "FAILED") return [];
  return (payment.paymentAllocations ?? []).flatMap(({ error }) => (error ? [error.errorDetails.fault] : []));
}

/** The last attempt failed for the merchant's set-up, so another card would fare no better. */
export function metSetupFault(view: CheckoutView): boolean {
  return faultsOf(view).includes("SETUP");
}

/** Only an outage failed the last attempt, so the same cards are worth another try. */
export function metOutage(view: CheckoutView): boolean {
  const faults = faultsOf(view);
  return faults.length > 0 && faults.every((fault) => fault === "OUTAGE");
}
