import type { Stripe } from "@stripe/stripe-js";
import { useEffect, useSyncExternalStore } from "react";
import { useCheckout } from "../session/checkout-context";
import { loadStripe } from "./load-stripe";

type Loading = Stripe | "loading" | "failed";

// One state for the page, so that one retry mends every form on it.
let state: Loading = "loading";
const listeners = new Set<() => void>();

function publish(next: Loading): void {
  state = next;
  for (const listener of listeners) listener();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

/** Loads the processor's script when a screen first needs it. */
export function useStripeScript(): { stripe: Stripe | null; failed: boolean; retry: () => void } {
  const { view, language } = useCheckout();
  const { scriptUrl, publishableKey } = view.processor;
  const current = useSyncExternalStore<Loading>(
    subscribe,
    () => state,
    () => "loading",
  );
  useEffect(() => {
    if (current === "loading")
      loadStripe({ scriptUrl, publishableKey }, language).then(publish, () => publish("failed"));
  }, [current, scriptUrl, publishableKey, language]);
  return {
    stripe: typeof current === "string" ? null : current,
    failed: current === "failed",
    retry: () => publish("loading"),
  };
}
