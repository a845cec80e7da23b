import type { BillImport, FieldCode, Payment, PaymentMethodSetup, Problem, ProblemCode, Refund } from "./types";

/** Every error of this client, apart from a TypeError for a wrong argument and the reason of your own abort. */
export class TandemError extends Error {
  override name = "TandemError";
}

type Refusal = Pick<Problem, "status" | "detail"> & Partial<Pick<Problem, "logref" | "errors" | "data">>;

/** The gateway refused the call, or the processor declined it. `/docs/errors/<code>` has the remedy. */
export class ApiError extends TandemError {
  override name = "ApiError";
  readonly status: number;
  /** Names the request in the gateway's log. Absent if the error was learnt by a look-up after a lost reply. */
  readonly logref?: string;
  /** What is wrong with each bad field, by its JSON pointer. */
  readonly fields: Record<string, string>;
  /** The kind of each of those faults, such as `required`, which a program can match on. */
  readonly fieldCodes: Record<string, FieldCode>;
  /** The payment that was declined, or that is in the way. */
  readonly payment?: Payment;
  /** The refund that was refused, or that already has the merchantTransactionId. */
  readonly refund?: Refund;
  readonly setup?: PaymentMethodSetup;
  /** With `bill-balance`: the cents of the bill that can be paid now. */
  readonly balance?: number;
  /** With `import-refused`: its `errors` name each row and column to correct. */
  readonly billImport?: BillImport;

  constructor(
    readonly code: ProblemCode,
    { status, detail, logref, errors = [], data }: Refusal,
    readonly retryAfterMs?: number,
  ) {
    super(detail);
    this.status = status;
    this.logref = logref;
    this.fields = Object.fromEntries(errors.map((fault) => [fault.instance, fault.detail]));
    this.fieldCodes = Object.fromEntries(errors.map((fault) => [fault.instance, fault.code]));
    if (data && "timeline" in data) this.payment = data;
    else if (data && "refundId" in data) this.refund = data;
    else if (data && "balance" in data) this.balance = data.balance;
    else if (data && "errorCount" in data) this.billImport = data;
    else this.setup = data;
  }
}

/** The gateway gave no token for this client id and secret. */
export class CredentialsError extends TandemError {
  override name = "CredentialsError";
}

interface ConnectionFacts {
  cause?: unknown;
  /** Of a reply that was not the gateway's own, such as a proxy's. */
  status?: number;
  retryAfterMs?: number;
  /** The request is known not to have reached the gateway. */
  neverSent?: boolean;
}

/** No usable reply came, and nothing was changed. */
export class ConnectionError extends TandemError {
  override name = "ConnectionError";
  readonly status?: number;
  readonly retryAfterMs?: number;
  readonly neverSent: boolean;

  constructor(message: string, { cause, status, retryAfterMs, neverSent = false }: ConnectionFacts) {
    super(message, { cause });
    this.status = status;
    this.retryAfterMs = retryAfterMs;
    this.neverSent = neverSent;
  }
}

/** The call may or may not have taken effect. It is not a failure: look the resource up, or wait for its webhook. */
export class OutcomeUnknownError extends TandemError {
  override name = "OutcomeUnknownError";

  constructor(cause: TandemError) {
    super(`The request may have taken effect, but its outcome could not be learnt: ${cause.message}`, { cause });
  }
}

/** The resource was still in progress when the time to wait ran out. */
export class StillPendingError<Resource = unknown> extends TandemError {
  override name = "StillPendingError";

  constructor(readonly latest: Resource) {
    super("There was no outcome within the time to wait");
  }
}

/** The webhook is not the gateway's, was altered, or is more than five minutes old. */
export class WebhookError extends TandemError {
  override name = "WebhookError";
}

export function hasCode(error: unknown, code: ProblemCode): error is ApiError {
  return error instanceof ApiError && error.code === code;
}

export function nullIfNotFound(error: unknown): null {
  if (hasCode(error, "not-found")) return null;
  throw error;
}
