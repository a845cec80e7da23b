/** What a visitor can choose in the demo store. */
import type { Mode } from "@/server/checkout/sessions/modes";
import type { DemoCredentials } from "@/server/core/merchants/demo-credentials";
import type { Language } from "@/server/platform/language";

export type KnownShopper = keyof DemoCredentials["customers"];

export const SHOPPERS = ["guest", "twoCards", "healthcareCard", "trickyCards", "bankAccount"] as const satisfies (
  KnownShopper | "guest"
)[];

export interface Choices {
  mode: Mode;
  shopper: (typeof SHOPPERS)[number];
  language: Language;
  /** Sends the basket's HSA/FSA-eligible amounts. */
  healthcare: boolean;
  /** `partial` is a hold too: the API takes a partial approval only with one. */
  charge: "sale" | "hold" | "partial";
}
