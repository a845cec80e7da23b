const dollars = new Intl.NumberFormat("en-US", { style: "currency", currency: "USD" });

/** 125000 is "$1,250.00", in English and in the Spanish of the United States alike. */
export function formatMoney(cents: number): string {
  return dollars.format(cents / 100);
}

/** 125000 is "1250.00": the text to put in an amount field. */
export function amountText(cents: number): string {
  return (cents / 100).toFixed(2);
}
