/** The processor in Tandem's own types. Only the adapter in stripe/ knows Stripe's. */

import type { AccountSetupReads } from "./account-setup";
import type { BalanceReads } from "./balances";
import type { DisputeCalls } from "./disputes";

export interface Capabilities {
  minimumCharge: number;
  /** Issuers see healthcare amounts and may approve less. Otherwise the amounts are not sent. */
  healthcareAmounts: boolean;
  credits: boolean;
  partialAuthorization: boolean;
  phoneOrders: boolean;
  telDebits: boolean;
  /** How often its list of events may be read while nothing is new. */
  eventListEveryMs: number;
  /** It allows only so many reads a month. */
  rationsReads: boolean;
}

/** Where a failure lies when no issuer declined: the account's set-up, an outage, or what this one request named. */
export const FAULTS = ["SETUP", "OUTAGE", "REQUEST"] as const;

/** The codes are Stripe's, since the API hands them on. Any other adapter maps its own to them. */
export interface Decline {
  code: string;
  message: string;
  declineCode: string | null;
  networkAdviceCode: string | null;
  networkDeclineCode: string | null;
  fault?: (typeof FAULTS)[number];
  /** The processor's own advice, such as `do_not_try_again`. The API does not hand it on. */
  adviceCode?: string;
}

export interface Method {
  type: "CARD" | "BANK_ACCOUNT";
  processorMethodId: string;
  fingerprint: string;
  last4: string;
  cardBrand: string | null;
  expiryMonth: number | null;
  expiryYear: number | null;
  holderName: string | null;
  zipCode: string | null;
  bankName: string | null;
  accountType: string | null;
  /** APPLE_PAY or GOOGLE_PAY. */
  digitalWallet: string | null;
}

/** A method, and how it stands at the processor. */
export interface MethodState {
  method: Method;
  /** Null if it is not attached. */
  processorCustomerId: string | null;
  /** CREDIT, DEBIT, PREPAID or UNKNOWN. */
  funding: string | null;
  routingNumber: string | null;
  /** The processor refuses to debit this account. */
  isBlocked: boolean;
  /** The processor has an address to which it mails its own copy of each debit's authorization. */
  hasEmail: boolean;
}

export interface MethodChanges {
  email?: string;
  expiryMonth?: number;
  expiryYear?: number;
  holderName?: string;
  zipCode?: string;
}

export type NextAction =
  { type: "AUTHENTICATE"; clientSecret: string } | { type: "VERIFY_WITH_MICRODEPOSITS"; url: string };

export interface HealthcareAmounts {
  qualified: number;
  /** Part of `qualified`. */
  prescription: number;
  vision: number;
}

/** Who is present when the issuer is called: the shopper, an agent on the phone, or nobody. */
export type Presence = "SHOPPER" | "SHOPPER_WITHOUT_CHALLENGE" | "AGENT" | "NOBODY";

/** How an account holder agreed to a debit: online, by phone, or on paper. */
export interface Mandate {
  collectionDetails: { type: "WEB" | "TEL" | "PPD"; web?: { ipAddress: string; userAgent: string } };
}

/** Says which install made a call, and how to rebuild its record. See server/core/install/marks.ts. */
export interface Mark {
  installId: string;
  facts: unknown;
}

export interface ChargeRequest {
  mark?: Mark;
  allocationId: string;
  paymentId: string;
  merchantTransactionId: string;
  amount: number;
  method: Pick<Method, "type" | "processorMethodId">;
  processorCustomerId: string | null;
  /** The method is a new token, not one from a wallet. */
  isNewMethod: boolean;
  saveMethod: boolean;
  captureAtOnce: boolean;
  allowPartial: boolean;
  presence: Presence;
  description: string | null;
  statementDescriptorSuffix: string | null;
  healthcare: HealthcareAmounts | null;
  consent: Mandate | null;
  /** Where the processor is to mail its own receipt of a debit. */
  receiptEmail?: string;
  connectedAccountId: string | null;
  /** The cents that the operator keeps of what goes to the connected account. */
  applicationFee?: number;
}

/** `UNCONFIRMED`: the processor made its record of the charge, and has not gone on to the issuer. */
export type ChargeStatus =
  "UNCONFIRMED" | "DECLINED" | "ACTION_REQUIRED" | "AUTHORIZED" | "PROCESSING" | "CAPTURED" | "CANCELLED";

export interface Charge {
  id: string;
  allocationId: string | null;
  paymentId: string | null;
  merchantTransactionId: string | null;
  processorCustomerId: string | null;
  /** Version 0.1.0 left none. */
  mark: Mark | null;
  captureMark: Mark | null;
  status: ChargeStatus;
  /** What was asked for or, after a partial approval, what was approved. */
  amount: number;
  capturedAmount: number;
  /** Null if it carries none. */
  applicationFee: number | null;
  /** Known only when the charge was read with its details. */
  refundedAmount: number | null;
  holdExpiresAt: Date | null;
  nextAction: NextAction | null;
  decline: Decline | null;
  cancellationReason: string | null;
  createdAt: Date;
}

export interface SetupRequest {
  setupId: string;
  method: Pick<Method, "type" | "processorMethodId">;
  processorCustomerId: string;
  presence: Presence;
  consent: Mandate | null;
}

export interface ProcessorSetup {
  id: string;
  status: "DECLINED" | "ACTION_REQUIRED" | "PROCESSING" | "SUCCEEDED";
  nextAction: NextAction | null;
  decline: Decline | null;
}

export interface RefundRequest {
  mark?: Mark;
  chargeId: string;
  /** Null for all that remains. */
  amount: number | null;
  reason: string | null;
  reverseTransfer: boolean;
  /** Gives back the same part of the charge's application fee. Only for a charge that carries one. */
  refundApplicationFee?: boolean;
  /** The refund allocation that it carries out, or null for a rollback. */
  refundAllocationId: string | null;
}

export interface CreditRequest {
  mark?: Mark;
  refundAllocationId: string;
  amount: number;
  processorCustomerId: string;
  processorMethodId: string;
}

/** The calls that carry an idempotency key, and so must be resent exactly as they were first sent. */
export interface KeyedRequests {
  charge: ChargeRequest;
  /** Null for all that is held. */
  capture: { amount: number | null; applicationFee?: number; mark?: Mark };
  release: { reason: string | null };
  refund: RefundRequest;
  credit: CreditRequest;
  setUp: SetupRequest;
}

export type KeyedOperation = keyof KeyedRequests;

/** A request in the processor's own words, as plain JSON. It is sent as it is; see stored-request.ts. */
export interface PreparedRequest<Operation extends KeyedOperation> {
  operation: Operation;
  params: object;
}

type Prepare = <Operation extends KeyedOperation>(
  operation: Operation,
  request: KeyedRequests[Operation],
) => PreparedRequest<Operation>;

export interface ProcessorRefund {
  id: string;
  /** Null for a credit. */
  chargeId: string | null;
  refundAllocationId: string | null;
  isRollback: boolean;
  /** Only a credit has one. */
  processorCustomerId: string | null;
  mark: Mark | null;
  status: "PENDING" | "COMPLETED" | "FAILED";
  amount: number;
  reason: string | null;
  failureReason: string | null;
  createdAt: Date;
}

/** The object that an event says has changed. The event may be old, so the object is always read afresh. */
export type EventSubject =
  | { about: "charge"; id: string; allocationId: string | null; status: ChargeStatus }
  | { about: "refund"; id: string; refundAllocationId: string | null; status: ProcessorRefund["status"] }
  | { about: "balance" | "credit" | "customer" | "dispute" | "method" | "review" | "setup" | "warning"; id: string };

export interface ProcessorEvent {
  id: string;
  /** Named after its column in `processor_events`. Null for an event of no interest. */
  hint: EventSubject | null;
}

/** Why a request to the webhook endpoint was not taken for an event. */
export const EVENT_REJECTIONS = ["UNSIGNED", "WRONG_SIGNATURE", "TOO_OLD", "WRONG_PAYLOAD"] as const;
export type EventRejection = (typeof EVENT_REJECTIONS)[number];

export interface Period {
  from?: Date;
  to?: Date;
}

/** Who waits for a call: someone at a screen, a merchant's server, or nobody. */
export type Lane = "person" | "merchant" | "background";

/** Each call either returns a result or throws a `ProcessorError`. Lists run newest first, through all their pages. */
export interface Processor extends AccountSetupReads, BalanceReads, DisputeCalls {
  capabilities: Capabilities;
  /** False while the circuit breaker is open or too many calls wait for their turn, so that no new work is taken. */
  isReachable(): boolean;
  /** Calls that `work` makes, now or later, wait in this lane. Any other call is taken to have a person waiting. */
  inLane<T>(lane: Lane, work: () => T): T;

  /** Makes no call. Whatever a request takes from the settings, it takes here. */
  prepare: Prepare;
  /** Prepares a request as version 0.1.0 did. */
  prepareLegacy: Prepare;

  createCustomer(customerId: string): Promise<string>;
  /** `UNKNOWN` is also what another account's key is told. */
  readCustomer(id: string): Promise<"EXISTS" | "DELETED" | "UNKNOWN">;
  readMethod(id: string): Promise<MethodState>;
  updateMethod(id: string, changes: MethodChanges): Promise<Method>;
  attachMethod(id: string, processorCustomerId: string): Promise<void>;
  detachMethod(id: string): Promise<void>;

  setUp(request: PreparedRequest<"setUp">, idempotencyKey: string): Promise<ProcessorSetup>;
  readSetup(id: string): Promise<ProcessorSetup>;
  cancelSetup(id: string): Promise<void>;

  /** A decline is a result, not an error. */
  charge(request: PreparedRequest<"charge">, idempotencyKey: string): Promise<Charge>;
  readCharge(id: string): Promise<Charge>;
  /** Null only if the processor's list proves that the allocation was never charged. */
  findCharge(allocationId: string, processorCustomerId: string | null, since: Date): Promise<Charge | null>;
  capture(id: string, request: PreparedRequest<"capture">, idempotencyKey: string): Promise<Charge>;
  release(id: string, request: PreparedRequest<"release">, idempotencyKey: string): Promise<Charge>;
  listCharges(period: Period): AsyncIterable<Charge>;

  refund(request: PreparedRequest<"refund">, idempotencyKey: string): Promise<ProcessorRefund>;
  credit(request: PreparedRequest<"credit">, idempotencyKey: string): Promise<ProcessorRefund>;
  readRefund(id: string): Promise<ProcessorRefund>;
  readCredit(id: string): Promise<ProcessorRefund>;
  listRefunds(filter: Period & { chargeId?: string }): AsyncIterable<ProcessorRefund>;
  listCredits(filter: Period & { processorCustomerId?: string }): AsyncIterable<ProcessorRefund>;

  verifyEvent(body: Buffer, signature: string): ProcessorEvent | { rejection: EventRejection };
  /** The next events after an event's id, or the first ones since a time. Oldest first, and empty when there are no more. */
  eventsAfter(start: string | Date): Promise<ProcessorEvent[]>;
}

declare module "@/server/platform/context" {
  interface Context {
    processor: Processor;
  }
}
