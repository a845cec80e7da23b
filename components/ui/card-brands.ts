const NAMES = {
  visa: "Visa",
  mastercard: "Mastercard",
  amex: "American Express",
  discover: "Discover",
  diners: "Diners Club",
  jcb: "JCB",
  unionpay: "UnionPay",
};

export type CardBrand = keyof typeof NAMES;

/** Accepts the processor's spelling ("visa") and the API's ("VISA"). */
export function knownBrand(brand: string | null | undefined): CardBrand | null {
  const key = brand?.toLowerCase() ?? "";
  return Object.hasOwn(NAMES, key) ? (key as CardBrand) : null;
}

export function brandName(brand: string | null | undefined, fallback = "Card"): string {
  const known = knownBrand(brand);
  return known ? NAMES[known] : fallback;
}
