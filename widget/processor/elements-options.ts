import type { Appearance, StripeElementsOptions } from "@stripe/stripe-js";
import type { Language } from "@/server/platform/language";
import type { Theme } from "../appearance/theme";
import { stripeLocale } from "./load-stripe";

/** The kit's tokens, restated for the processor's frames, which cannot read our style sheet. */
function appearanceOf(theme: Theme): Appearance {
  return {
    variables: {
      colorPrimary: theme.accent,
      colorText: "#17212b",
      colorTextSecondary: "#55616e",
      colorTextPlaceholder: "#667280",
      colorDanger: "#b42323",
      fontFamily: theme.fontFamily,
      fontSizeBase: "16px",
      fontSizeSm: "14px",
      borderRadius: "8px",
      gridRowSpacing: "16px",
    },
    rules: {
      ".Input": { borderColor: "#87929e", padding: "12px" },
      ".Input:focus": { borderColor: theme.accent, boxShadow: `0 0 0 2px ${theme.accent}` },
      ".Input--invalid": { borderColor: "#b42323" },
    },
  };
}

/** What the server will do with the token. */
export interface TokenUse {
  /** HOLD authorizes first and captures afterwards. Null when the method is only saved. */
  charge: "HOLD" | "AT_ONCE" | null;
  willSave: boolean;
}

interface Purpose extends TokenUse {
  type: "card" | "us_bank_account";
  /** The bill's cents, if there is one. */
  amount: number | undefined;
  theme: Theme;
  language: Language;
}

/** Elements without an intent: the browser only makes a token. Stripe asks that they describe the server's intent. */
export function elementsOptions({ type, amount, charge, willSave, theme, language }: Purpose): StripeElementsOptions {
  return {
    ...(charge === null || amount === undefined
      ? { mode: "setup" }
      : {
          mode: "payment",
          amount,
          captureMethod: charge === "HOLD" ? "manual" : "automatic",
          setupFutureUsage: willSave ? "off_session" : null,
        }),
    currency: "usd",
    paymentMethodCreation: "manual",
    allowedPaymentMethodTypes: [type],
    locale: stripeLocale(language),
    appearance: appearanceOf(theme),
  };
}
