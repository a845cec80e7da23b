/** The entry of /widget/v2/tandem.js. */
import { checkout } from "./checkout";
import type { CheckoutOptions, CheckoutWidget } from "./options";

const script = document.currentScript as HTMLScriptElement | null;
const baseUrl = script?.src.split("/widget/v2/")[0] ?? "";

Object.assign(window, {
  Tandem: {
    checkout: (options: Omit<CheckoutOptions, "baseUrl">): CheckoutWidget => checkout({ baseUrl, ...options }),
  },
});
