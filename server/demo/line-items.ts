import { type Basket, isEligible, PRODUCT_IDS, PRODUCTS } from "./catalog";

const PRESCRIPTION = { reference: "6048213", provider: "Dr. Anita Rao" };

/** The basket as the API's `lineItems`, with what a plan administrator will ask for. Tandem works out what is eligible. */
export function lineItemsOf(basket: Basket, patientName: string, serviceDate: string): object[] {
  return PRODUCT_IDS.filter((id) => basket[id] > 0).map((id) => {
    const { name, category, price } = PRODUCTS[id];
    return {
      id,
      description: name,
      category,
      quantity: basket[id],
      amount: price * basket[id],
      ...(isEligible(id) && { patientName, serviceDate }),
      ...(category === "PRESCRIPTION" && PRESCRIPTION),
    };
  });
}
