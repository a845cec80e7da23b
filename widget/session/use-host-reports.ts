import { useEffect, useEffectEvent } from "react";
import { isPayingMode } from "@/server/checkout/sessions/modes";
import type { CheckoutView } from "@/server/checkout/views/checkout-reply";
import type { HostLink } from "../embed/host-link";
import type { MethodSummary, PaymentSummary } from "../embed/protocol";
import { metSetupFault } from "./setup-fault";
import type { Host } from "./use-host";
import type { LiveSession } from "./use-live-session";

function methodSummary({ id, type, last4, cardBrand, nickname }: MethodSummary): MethodSummary {
  return { id, type, last4, cardBrand, nickname };
}

function paymentSummary({ id, status, amount, merchantTransactionId }: PaymentSummary): PaymentSummary {
  return { id, status, amount, merchantTransactionId };
}

function reportOutcome(
  host: HostLink,
  checkoutSessionId: string,
  { status, modes, payment, paymentMethod }: CheckoutView,
): void {
  if (status === "CANCELED") host.cancel();
  if (status === "EXPIRED") host.error({ code: "SESSION_EXPIRED", message: "The checkout session has expired." });
  if (status === "FAILED") host.error({ code: "SESSION_FAILED", message: "The checkout session has no tries left." });
  if (status !== "COMPLETED") return;
  if (payment) host.success({ checkoutSessionId, payment: paymentSummary(payment) });
  // A paid checkout whose receipt is gone has nothing to report, but closing it is no cancellation.
  else if (modes.some(isPayingMode)) host.ended();
  else host.success({ checkoutSessionId, ...(paymentMethod && { paymentMethod: methodSummary(paymentMethod) }) });
}

/** Tells the merchant's page of each decline, choice and outcome, once. */
export function useHostReports(host: Host, checkoutSessionId: string, { view, busy, isInDoubt }: LiveSession): void {
  const { status, step, payment, paymentMethod, modes, bill } = view;

  const declinedAttempt = step === "CHOOSE" && payment?.status === "FAILED" ? payment.attempt : null;
  const isSetupFault = metSetupFault(view);
  useEffect(() => {
    if (declinedAttempt)
      host.current?.error({
        code: "PAYMENT_DECLINED",
        message: isSetupFault
          ? "The processor refuses the merchant's set-up. No bank declined, and no try was used."
          : "The payment was declined. The shopper can try again.",
      });
  }, [host, declinedAttempt, isSetupFault]);

  const report = useEffectEvent((link: HostLink) => {
    const isChoice = status === "COMPLETED" && !bill && modes.includes("PAYMENT_METHOD_SELECT");
    if (isChoice && paymentMethod) link.select({ checkoutSessionId, paymentMethod: methodSummary(paymentMethod) });
    reportOutcome(link, checkoutSessionId, view);
  });
  useEffect(() => {
    if (host.current && status !== "CREATED") report(host.current);
  }, [host, status]);

  // Last, because a page that hears "not busy" with no outcome before it concludes that nothing was paid.
  const isWorking = busy || isInDoubt || step === "PROCESSING" || step === "AUTHENTICATE";
  useEffect(() => host.current?.busy(isWorking), [host, isWorking]);
}
