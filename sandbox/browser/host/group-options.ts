import type { StripeElementsOptionsMode } from "@stripe/stripe-js";
import { IntegrationError } from "../errors";
import type { Language, MethodType } from "../protocol";

export type GroupOptions = Partial<Omit<StripeElementsOptionsMode, "mode">> & {
  mode?: StripeElementsOptionsMode["mode"];
  amount?: number;
};

const METHOD_TYPES: readonly MethodType[] = ["card", "us_bank_account"];

function refuse(message: string): never {
  throw new IntegrationError(`Invalid value for elements(): ${message}`);
}

export function checkGroupOptions(options: GroupOptions): void {
  const { mode, amount, currency } = options;
  if ("paymentMethodTypes" in options || "payment_method_types" in options)
    refuse("paymentMethodTypes is no longer accepted. Use allowedPaymentMethodTypes.");
  if (mode !== "payment" && mode !== "setup")
    refuse("mode should be payment or setup. The sandbox plays only the flow in which the server confirms.");
  if (mode === "payment" && !(Number.isInteger(amount) && Number(amount) > 0))
    refuse("amount should be a whole number of cents above 0 when mode is payment.");
  if (mode === "setup" && amount !== undefined) refuse("amount cannot be given when mode is setup.");
  if (currency === undefined ? mode === "payment" : currency !== "usd")
    refuse("currency should be usd, in lower case.");
  if (methodTypes(options).length === 0) refuse("allowedPaymentMethodTypes should hold card or us_bank_account.");
}

/** A bank debit cannot be held, so manual capture leaves only cards. */
export function methodTypes(options: GroupOptions): MethodType[] {
  const held = (options.captureMethod ?? options.capture_method) === "manual";
  return METHOD_TYPES.filter(
    (type) =>
      (options.allowedPaymentMethodTypes?.includes(type) ?? true) &&
      !options.excludedPaymentMethodTypes?.includes(type) &&
      !(held && type === "us_bank_account"),
  );
}

export function languageOf(locale: string | undefined): Language {
  const tag = locale === undefined || locale === "auto" ? navigator.language : locale;
  return /^es\b/i.test(tag) ? "es" : "en";
}
