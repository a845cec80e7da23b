/** What the checkout tells the merchant's page. Messages travel one way, so the page cannot steer a payment. */

export const DISPLAYS = ["inline", "modal", "drawer", "popup"] as const;
export type Display = (typeof DISPLAYS)[number];

/** Marks our messages among the others that a window receives. */
export const CHANNEL = "tandem-checkout/2";

export interface PaymentSummary {
  id: string;
  status: string;
  /** Whole cents. */
  amount: number;
  merchantTransactionId: string;
}

export interface MethodSummary {
  id: string;
  type: "CARD" | "BANK_ACCOUNT";
  last4: string;
  cardBrand?: string | null;
  nickname?: string | null;
}

export interface SuccessEvent {
  checkoutSessionId: string;
  payment?: PaymentSummary;
  paymentMethod?: MethodSummary;
}

export interface SelectEvent {
  checkoutSessionId: string;
  paymentMethod: MethodSummary;
}

export type ErrorCode =
  /** One try failed, and the shopper can try again. */
  | "PAYMENT_DECLINED"
  | "SESSION_FAILED"
  | "SESSION_EXPIRED"
  | "SESSION_NOT_FOUND"
  | "POPUP_BLOCKED"
  | "LOAD_FAILED"
  | "CONTAINER_CLEARED";

export interface CheckoutError {
  code: ErrorCode;
  message: string;
}

export interface CancelEvent {
  /** `canceled`: the checkout session is over. `dismissed`: the shopper closed the window, and it can be reopened. */
  reason: "canceled" | "dismissed";
}

export type CheckoutMessage =
  | { type: "ready" }
  | { type: "height"; pixels: number }
  | { type: "busy"; busy: boolean }
  | { type: "success"; event: SuccessEvent }
  | { type: "select"; event: SelectEvent }
  | { type: "error"; error: CheckoutError }
  | { type: "cancel" }
  | { type: "ended" }
  | { type: "escape" }
  | { type: "close" };

export type Envelope = CheckoutMessage & { channel: typeof CHANNEL };
