import type { MethodSnapshot } from "@/server/core/wallet/model";
import { humanize } from "./labels";

/** How lists show who paid and with what. */

export interface Person {
  id: string;
  name: string | null;
  email: string | null;
}

export const PERSON = { select: { id: true, name: true, email: true } } as const;
export const MERCHANT_NAME = { select: { name: true } } as const;

export interface MethodLabel {
  /** A card's brand, or "bank". */
  brand: string | null;
  last4: string;
}

export function methodLabel({
  type,
  cardBrand,
  last4,
}: Pick<MethodSnapshot, "type" | "cardBrand" | "last4">): MethodLabel {
  return { brand: type === "BANK_ACCOUNT" ? "bank" : cardBrand, last4 };
}

/** With the brand in front, a spreadsheet keeps the leading zeros of the digits. */
export function methodText(method: MethodLabel | null | undefined): string | null {
  return method ? `${humanize(method.brand ?? "card")} ${method.last4}` : null;
}
