import type { CancelEvent, CheckoutError, Display, SelectEvent, SuccessEvent } from "./protocol";

export interface CheckoutCallbacks {
  /** The checkout is on screen and can be used. */
  onReady?: () => void;
  /** Called once. Show your own confirmation on it, but fulfil the order on the webhook. */
  onSuccess?: (event: SuccessEvent) => void;
  onError?: (error: CheckoutError) => void;
  onCancel?: (event: CancelEvent) => void;
  onSelect?: (event: SelectEvent) => void;
  /** A modal, drawer or pop-up has closed, whatever the outcome. Always the last callback. Not called by `destroy()`. */
  onClose?: () => void;
}

export interface CheckoutOptions extends CheckoutCallbacks {
  /** The gateway's address. The script `tandem.js` fills in its own. */
  baseUrl: string;
  checkoutSessionId: string;
  /** Default: `inline`. */
  display?: Display;
  /** An element or a selector, for `inline`. */
  container?: Element | string | null;
  /** For the few words around the checkout. Default: the page's `lang`. */
  language?: "en" | "es";
}

export interface CheckoutWidget {
  /** Removes the checkout from the page. No callback is called afterwards. */
  destroy(): void;
}
