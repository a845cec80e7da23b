import type { Language } from "./protocol";
import type { StripeError } from "@stripe/stripe-js";

/** A mistake in the page's own code. Stripe.js throws these, and returns the shopper's mistakes as results. */
export class IntegrationError extends Error {
  override readonly name = "IntegrationError";
}

const UNREACHABLE = {
  en: "We could not reach the payment service. Check your connection and try again.",
  es: "No pudimos conectar con el servicio de pagos. Revise su conexión e inténtelo de nuevo.",
};

export function connectionError(language: Language): StripeError {
  return { type: "api_connection_error", message: UNREACHABLE[language] };
}
