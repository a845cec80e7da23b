/** What the demo pharmacy sells. The storefront shows these prices, but the server works out each bill itself. */

export const PRODUCTS = {
  inhaler: { name: "Inhaler refill", note: "Prescription, 200 doses", price: 4200, benefit: "prescription" },
  glasses: { name: "Reading glasses", note: "+1.50, with a case", price: 1800, benefit: "vision" },
  firstAid: { name: "First-aid kit", note: "For home and travel", price: 1500, benefit: "medical" },
  handCream: { name: "Hand cream", note: "Oat and honey, 3 oz", price: 1250, benefit: null },
} as const;

export type ProductId = keyof typeof PRODUCTS;
export type Basket = Record<ProductId, number>;

export const PRODUCT_IDS = Object.keys(PRODUCTS) as ProductId[];
export const MAX_OF_EACH = 9;

/** An even $100, which is easy to split in one's head. */
export const FIRST_BASKET: Basket = { inhaler: 1, glasses: 1, firstAid: 1, handCream: 2 };

export interface BasketTotals {
  total: number;
  /** What an HSA or FSA card may pay: `qualified` plus `vision`. */
  eligible: number;
  /** Includes `prescription`. */
  qualified: number;
  prescription: number;
  vision: number;
}

export function totalsOf(basket: Basket): BasketTotals {
  const sumOf = (benefit: (typeof PRODUCTS)[ProductId]["benefit"]): number =>
    PRODUCT_IDS.filter((id) => PRODUCTS[id].benefit === benefit).reduce(
      (sum, id) => sum + PRODUCTS[id].price * basket[id],
      0,
    );
  const [prescription, vision] = [sumOf("prescription"), sumOf("vision")];
  const qualified = prescription + sumOf("medical");
  return { total: qualified + vision + sumOf(null), eligible: qualified + vision, qualified, prescription, vision };
}
