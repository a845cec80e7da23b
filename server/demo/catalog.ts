/** What the demo pharmacy sells. The storefront shows these prices, but the server works out each bill itself. */

export const PRODUCTS = {
  inhaler: { name: "Albuterol inhaler", note: "Prescription, 200 doses", price: 4500, category: "PRESCRIPTION" },
  glasses: { name: "Reading glasses", note: "+1.50, with a case", price: 7500, category: "VISION" },
  handCream: { name: "Hand cream", note: "Oat and honey, 8 oz", price: 3000, category: "OTHER" },
  firstAid: { name: "First-aid kit", note: "For home and travel", price: 1500, category: "MEDICAL" },
} as const;

export type ProductId = keyof typeof PRODUCTS;
export type Basket = Record<ProductId, number>;

export const PRODUCT_IDS = Object.keys(PRODUCTS) as ProductId[];
export const MAX_OF_EACH = 9;

/** The README's bill: $180, of which $120 is eligible. */
export const FIRST_BASKET: Basket = { inhaler: 1, glasses: 1, handCream: 2, firstAid: 0 };

export function isEligible(id: ProductId): boolean {
  return PRODUCTS[id].category !== "OTHER";
}

export function totalsOf(basket: Basket): { total: number; eligible: number } {
  const sumOf = (ids: ProductId[]): number => ids.reduce((sum, id) => sum + PRODUCTS[id].price * basket[id], 0);
  return { total: sumOf(PRODUCT_IDS), eligible: sumOf(PRODUCT_IDS.filter(isEligible)) };
}
