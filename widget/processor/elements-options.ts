import type { Appearance, StripeElementsOptions } from "@stripe/stripe-js";
import type { Language } from "@/server/pages/language";
import type { Theme } from "../appearance/theme";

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

interface Purpose {
  type: "card" | "us_bank_account";
  /** Cents, or null when the method is only being saved. */
  amount: number | null;
  theme: Theme;
  language: Language;
}

/** Elements without an intent: the browser only makes a token, and the server confirms. */
export function elementsOptions({ type, amount, theme, language }: Purpose): StripeElementsOptions {
  return {
    ...(amount === null ? { mode: "setup" } : { mode: "payment", amount }),
    currency: "usd",
    paymentMethodCreation: "manual",
    allowedPaymentMethodTypes: [type],
    locale: language === "es" ? "es-419" : "en",
    appearance: appearanceOf(theme),
  };
}
