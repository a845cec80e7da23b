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
  /** Sends the basket as line items, from which the HSA/FSA amounts follow. */
  healthcare: boolean;
  /** `partial` is a hold too: the API takes a partial approval only with one. */
  charge: "sale" | "hold" | "partial";
}

/** The README's story: a guest, a bill that is partly eligible, and no option set. */
export const FIRST_CHOICES: Omit<Choices, "language"> = {
  mode: "PAYMENT",
  shopper: "guest",
  healthcare: true,
  charge: "sale",
};
