interface ProblemKind {
  status: number;
  /** The wire title. Several kinds share one. */
  title: string;
  /** Why it happens, and the `detail` of a problem that gives none. */
  cause: string;
  remedy: string;
}

const kind = (status: number, title: string, cause: string, remedy: string): ProblemKind => ({
  status,
  title,
  cause,
  remedy,
});
const invalid = (cause: string, remedy: string): ProblemKind => kind(400, "INVALID_REQUEST", cause, remedy);
const rule = (cause: string, remedy: string): ProblemKind => kind(422, "UNPROCESSABLE_ENTITY", cause, remedy);

/** Every error that Tandem gives. It feeds replies, the OpenAPI document and the pages that each `type` leads to. */
export const PROBLEMS = {
  "invalid-request": invalid(
    "A field, header or query parameter is missing or not valid",
    "Correct each entry of `errors` and send the request again. Nothing was stored and no attempt was used.",
  ),
  "unreadable-body": invalid(
    "The body is not JSON, or its bytes are not valid in its character set",
    "Send a JSON object in UTF-8, or name the character set in Content-Type.",
  ),
  "invalid-cursor": invalid(
    "The cursor was altered, or belongs to a list with other filters",
    "Follow a list's links exactly as they are given, or start again without a cursor.",
  ),
  "refund-refused": invalid(
    "The payment or method cannot take this refund",
    "Read `detail`. `data` holds the refused refund, whose merchantTransactionId can be used again.",
  ),
  "payment-not-refundable": kind(
    400,
    "PAYMENT_ERROR",
    "Cannot issue refund for this payment",
    "Check the paymentId. Only a COMPLETED payment of this merchant can be refunded.",
  ),
  "duplicate-refund": invalid(
    "Refund already exists for the given merchantTransactionId",
    "If this was a retry, `data` holds the refund that it made. For another refund, use a new merchantTransactionId.",
  ),
  unauthorized: kind(
    401,
    "UNAUTHORIZED",
    "The access token is missing, not valid or expired",
    "Get a token from POST /oauth2/token and send it in the Authorization header.",
  ),
  forbidden: kind(
    403,
    "FORBIDDEN",
    "The token lacks the scope for this route, or does not cover this merchant or checkout",
    "Ask for a token with the route's scope, and check that the API client is linked to the merchant.",
  ),
  "merchant-not-found": kind(
    404,
    "MERCHANT_NOT_FOUND",
    "No active merchant has this X-Merchant-Id",
    "Copy the merchant's id from the dashboard, and check there that the merchant is active.",
  ),
  "not-found": kind(
    404,
    "NOT_FOUND",
    "There is no such route, or this merchant has no such resource",
    "Check the path and X-Merchant-Id. A payment is read by its own id, not by an allocation's.",
  ),
  "method-not-allowed": kind(
    405,
    "METHOD_NOT_ALLOWED",
    "The path does not take this HTTP method",
    "Use one of the methods in the Allow header.",
  ),
  "session-finished": kind(
    409,
    "SESSION_ALREADY_PROCESSED",
    "The checkout session has already finished",
    "Read the session for its result. Create a new one for the next transaction.",
  ),
  "session-expired": kind(
    410,
    "SESSION_TIMEOUT",
    "The checkout session has expired",
    "Create a new session. Any hold of an unfinished payment has been released.",
  ),
  "body-too-large": kind(
    413,
    "PAYLOAD_TOO_LARGE",
    "The body is larger than 256 KB",
    "Send a smaller body. Only a file of bills may be larger, up to 20 MB.",
  ),
  "import-refused": rule(
    "The file of bills cannot be read, or has rows that are wrong or ambiguous",
    "Each entry of `errors` has a row, a column and the cause. Correct them and send the file again. Nothing was imported.",
  ),
  "unknown-customer": rule(
    "No customer has these identifiers",
    "Send the enterpriseIdentifier, hsid or metadata key under which the method was saved.",
  ),
  "conflicting-identifiers": rule(
    "The customer's enterpriseIdentifier and hsid contradict what is stored",
    "Check that both are the same patient's. If they are, ask an admin to settle the conflict under Needs attention, and send the request again. No money has moved and no attempt was used.",
  ),
  "method-unusable": rule(
    "The payment method is not this customer's, is no longer active, or is unknown to the processor",
    "Search the customer's wallet and use a method whose status is ACTIVE, or send a new token.",
  ),
  "cardholder-needed": rule(
    "The saved card can be charged only by its holder",
    "Use another method, or send the holder a checkout or a link: once they pay with the card or save it again, it can be charged as before. No money has moved and no attempt was used.",
  ),
  "bank-account-blocked": rule(
    "The processor has blocked this bank account, usually after a returned debit",
    "Use another method. Once the holder has settled the cause with their bank, the operator can ask the processor to lift the block. No money has moved and no attempt was used.",
  ),
  "phone-consent-cannot-save": rule(
    "A consent given by phone (TEL) covers one debit, and cannot save a bank account",
    "Debit the account without saving it, send the holder a link to save it, or use a PPD consent that they signed. No money has moved and no attempt was used.",
  ),
  "same-method-twice": rule(
    "paymentAllocations[:].paymentMethodId must be unique",
    "Split the payment across two different cards, or pay it with one allocation.",
  ),
  "bank-account-in-split": rule(
    "Split payments cannot be processed using a bank account. Please select a different payment method",
    "Try again with two cards, or with the bank account alone. This used one attempt.",
  ),
  "amount-out-of-range": rule(
    "An amount is outside what one card can be charged, or what it has authorized",
    "Change the amount to lie within the range given in `detail`. No money has moved.",
  ),
  "above-eligible-amount": rule(
    "An HSA/FSA card was asked for more than the eligible amount",
    "Put no more than the eligible amount on it, and the rest on another card. No money has moved.",
  ),
  "bill-balance": rule(
    "The amount does not fit the bill's balance, which another payment or a new total may just have changed",
    "`data` holds the bill's status and balance, and `detail` says what can be paid. No money has moved and no attempt was used.",
  ),
  "bill-conflict": rule(
    "This reference belongs to another customer's bill",
    "Check the reference and the customer. If the bill was made for the wrong patient, void it and use a new reference.",
  ),
  "too-many-declines": rule(
    "Too many payments from this bill's page have been declined",
    "Wait an hour, or pay through a checkout that the merchant opens. No money has moved and no attempt was used.",
  ),
  "feature-off": rule(
    "The merchant, the checkout session or the processor does not allow this",
    "Read `detail` for the feature. Merchants' features are set in the dashboard.",
  ),
  "transaction-conflict": rule(
    "This merchantTransactionId belongs to a payment that differs from the request, or that cannot be tried again",
    "`data` holds that payment. Use a new merchantTransactionId for a different one.",
  ),
  "idempotency-key-reused": rule(
    "This Idempotency-Key was sent with another body in the last 24 hours",
    "Use a new key for each new request, and resend a request unchanged. No money has moved.",
  ),
  "attempts-used-up": rule(
    "All five attempts have been used",
    "Start again with a new merchantTransactionId, or a new checkout session.",
  ),
  "wrong-state": rule(
    "The resource is not in a state that allows this",
    "Read its status. Only an AUTHORIZED payment can be captured, and a completed one is refunded, not cancelled.",
  ),
  "not-itemized": rule(
    "Tandem cannot say which transactions are in this payout",
    "Read `detail`. If they are still awaited or being read, ask again later. PAYOUT_PAID is sent only once that is settled.",
  ),
  declined: kind(
    422,
    "PAYMENT_ERROR",
    "The processor declined",
    "`data` holds the resource with each error. No money is kept. Try another method under the same merchantTransactionId.",
  ),
  "processor-setup": kind(
    422,
    "PAYMENT_ERROR",
    "The processor refuses this because of how its account or keys are set up",
    "No bank declined, no money is kept and no attempt was used. An admin finds the cause under Needs attention. Once it is mended, send the same request again.",
  ),
  "rate-limited": kind(
    429,
    "TOO_MANY_REQUESTS",
    "The API client is over its request rate",
    "Wait for the seconds in Retry-After, then send the same request again.",
  ),
  internal: kind(
    500,
    "INTERNAL_ERROR",
    "Something went wrong on our side",
    "Send the same request again: its merchantTransactionId keeps that safe. If it persists, give the operator the `logref`.",
  ),
  "recovery-pending": kind(
    503,
    "INTERNAL_ERROR",
    "Payments and refunds are paused: the database was restored from a backup, and the operator has yet to run `tandem recover`",
    "This request moved no money, but an earlier one may have. Wait for the seconds in Retry-After, then send the same request again.",
  ),
  unavailable: kind(
    503,
    "INTERNAL_ERROR",
    "The database or the processor cannot be reached at the moment",
    "Wait for the seconds in Retry-After, then send the same request again.",
  ),
} satisfies Record<string, ProblemKind>;

export type ProblemCode = keyof typeof PROBLEMS;

/** Callers match on these, so a fault keeps its code when its wording changes. */
export const FIELD_CODES = [
  "required",
  "wrong_type",
  "wrong_length",
  "out_of_range",
  "invalid_value",
  "unknown_field",
  "mismatch",
  "unreadable",
] as const;
export type FieldCode = (typeof FIELD_CODES)[number];

export interface FieldError {
  /** A JSON pointer. Headers and query parameters are under `/headers` and `/query`. */
  instance: string;
  detail: string;
  /** `invalid_value`, if left out. */
  code?: FieldCode;
}

interface ProblemExtras {
  /** The resource that the problem is about. */
  data?: object;
  errors?: FieldError[];
  headers?: Record<string, string>;
}

/** An error that is safe to show to whoever sent the request. */
export class Problem extends Error {
  override readonly name = "Problem";

  constructor(
    readonly code: ProblemCode,
    detail: string = PROBLEMS[code].cause,
    readonly extras: ProblemExtras = {},
  ) {
    super(detail);
  }

  get status(): number {
    return PROBLEMS[this.code].status;
  }

  /** Next.js gives each bundle its own copy of this class. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Error && value.name === "Problem";
  }
}

export function invalidFields(errors: FieldError[]): Problem {
  return new Problem("invalid-request", errors[0]?.detail, { errors });
}

export function invalidField(instance: string, detail: string, code?: FieldCode): Problem {
  return invalidFields([{ instance, detail, code }]);
}

export function unavailable(detail: string): Problem {
  return new Problem("unavailable", detail, { headers: { "Retry-After": "2" } });
}

export function notFound(name: string): Problem {
  return new Problem("not-found", `There is no such ${name}`);
}

/** For a look-up that was scoped to a merchant, so that another merchant's record looks like none at all. */
export function orNotFound<Row>(row: Row | null | undefined, name: string): Row {
  if (!row) throw notFound(name);
  return row;
}
