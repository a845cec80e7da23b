/** What a visitor can choose in the demo store. */
import type { DemoCredentials } from "../merchants/demo-credentials";

export const MODES = [
  "PAYMENT",
  "PAYMENT_WITH_WALLET",
  "PAYMENT_METHOD_ENTRY",
  "WALLET",
  "PAYMENT_METHOD_SELECT",
  "PAYMENT_METHOD_DISPLAY",
] as const;

export type Mode = (typeof MODES)[number];
export type KnownShopper = keyof DemoCredentials["customers"];

export const SHOPPERS = ["guest", "twoCards", "healthcareCard", "trickyCards", "bankAccount"] as const satisfies (
  KnownShopper | "guest"
)[];

export interface Choices {
  mode: Mode;
  shopper: (typeof SHOPPERS)[number];
  language: "en" | "es";
  /** Sends the basket's HSA/FSA-eligible amounts. */
  healthcare: boolean;
  /** `partial` is a hold too: the API takes a partial approval only with one. */
  charge: "sale" | "hold" | "partial";
}

export function isPaying(mode: Mode): boolean {
  return mode === "PAYMENT" || mode === "PAYMENT_WITH_WALLET";
}
