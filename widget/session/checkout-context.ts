import { createContext, use } from "react";
import type { Language } from "@/server/platform/language";
import type { Theme } from "../appearance/theme";
import type { Embedding } from "../embed/host-link";
import type { CheckoutApi } from "./api";
import type { Host } from "./use-host";
import type { LiveSession } from "./use-live-session";

export interface Checkout extends LiveSession {
  sessionId: string;
  api: CheckoutApi;
  /** The language of the page, which the shopper may have changed from the session's. */
  language: Language;
  theme: Theme;
  embedding: Embedding | null;
  host: Host;
}

export const CheckoutContext = createContext<Checkout | null>(null);

export function useCheckout(): Checkout {
  const checkout = use(CheckoutContext);
  if (!checkout) throw new Error("The checkout's screens need a CheckoutProvider.");
  return checkout;
}
