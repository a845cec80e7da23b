import type Stripe from "stripe";

export interface ErrorBody {
  type: "api_error" | "card_error" | "idempotency_error" | "invalid_request_error";
  message: string;
  code?: string;
  param?: string;
  decline_code?: string;
  advice_code?: string;
  network_advice_code?: string;
  network_decline_code?: string;
  charge?: string;
  payment_intent?: Stripe.PaymentIntent;
  payment_method?: Stripe.PaymentMethod;
  setup_intent?: Stripe.SetupIntent;
}

type Details = Omit<ErrorBody, "type" | "message">;

/** An error as Stripe's API reports it. */
export class StripeFailure extends Error {
  /** A request refused for its parameters never ran, so its idempotency key stays unused. */
  isReplayable: boolean;

  constructor(
    readonly status: number,
    readonly body: ErrorBody,
  ) {
    super(body.message);
    this.isReplayable = status === 402 || status >= 500;
  }
}

export function invalidRequest(message: string, details: Details = {}): StripeFailure {
  return new StripeFailure(400, { type: "invalid_request_error", message, ...details });
}

/** A well-formed request that ran and found its object in the wrong state. */
export function wrongState(message: string, details: Details = {}): StripeFailure {
  return Object.assign(invalidRequest(message, details), { isReplayable: true });
}

export function missingParameter(param: string): StripeFailure {
  return invalidRequest(`Missing required param: ${param}.`, { code: "parameter_missing", param });
}

/** 404 for an id in the path, and 400 for one in a parameter. */
export function noSuch(kind: string, id: string, param?: string): StripeFailure {
  return new StripeFailure(param ? 400 : 404, {
    type: "invalid_request_error",
    code: "resource_missing",
    message: `No such ${kind}: '${id}'`,
    param: param ?? "id",
  });
}

/** Stripe answers 403, and not 404, for an account that is not connected to this one. */
export function notConnected(id: string): StripeFailure {
  return new StripeFailure(403, {
    type: "invalid_request_error",
    code: "account_invalid",
    message: `The provided key does not have access to account '${id}' (or that account does not exist). Application access may have been revoked.`,
  });
}

export function cardError(code: string, message: string, param: string): StripeFailure {
  return new StripeFailure(402, { type: "card_error", code, message, param });
}

export function accountRestricted(): StripeFailure {
  return invalidRequest("Your account cannot currently make live charges.");
}

export function serverError(): StripeFailure {
  return new StripeFailure(500, { type: "api_error", message: "An unknown error occurred." });
}
