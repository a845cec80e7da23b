import type { Stripe, StripeConstructor } from "@stripe/stripe-js";
import type { Language } from "@/server/platform/language";

/** What the browser needs to reach the processor. The same code loads Stripe's script and the sandbox's. */
export interface ProcessorAccess {
  scriptUrl: string;
  publishableKey: string;
}

const LOAD_TIMEOUT_MS = 20_000;

export function stripeLocale(language: Language): "es-419" | "en" {
  return language === "es" ? "es-419" : "en";
}

function loadScript(url: string): Promise<StripeConstructor> {
  if (window.Stripe) return Promise.resolve(window.Stripe);
  return new Promise((resolve, reject) => {
    const script = document.createElement("script");
    const settle = (): void => {
      clearTimeout(timer);
      if (window.Stripe) return resolve(window.Stripe);
      script.remove();
      reject(new Error("The processor's script did not load."));
    };
    const timer = setTimeout(settle, LOAD_TIMEOUT_MS);
    script.addEventListener("load", settle);
    script.addEventListener("error", settle);
    script.src = url;
    document.head.append(script);
  });
}

let loading: Promise<Stripe> | null = null;

/** Loads once for the page. A failure is forgotten, so that the next call tries again. */
export function loadStripe({ scriptUrl, publishableKey }: ProcessorAccess, language: Language): Promise<Stripe> {
  loading ??= loadScript(scriptUrl)
    .then((create) => create(publishableKey, { locale: stripeLocale(language) }))
    .catch((error: unknown) => {
      loading = null;
      throw error;
    });
  return loading;
}
