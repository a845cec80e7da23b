export { checkout } from "./checkout";
export type { CheckoutCallbacks, CheckoutOptions, CheckoutWidget } from "./options";
export type {
  CancelEvent,
  CheckoutError,
  Display,
  ErrorCode,
  MethodSummary,
  PaymentSummary,
  SelectEvent,
  SuccessEvent,
} from "./protocol";
