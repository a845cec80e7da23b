/** In a file of their own, so that a page in the browser can import them without the request schemas. */
export const MODES = [
  "PAYMENT",
  "PAYMENT_WITH_WALLET",
  "PAYMENT_METHOD_ENTRY",
  "WALLET",
  "PAYMENT_METHOD_SELECT",
  "PAYMENT_METHOD_DISPLAY",
] as const;
export type Mode = (typeof MODES)[number];

export const isPayingMode = (mode: Mode): boolean => mode === "PAYMENT" || mode === "PAYMENT_WITH_WALLET";
