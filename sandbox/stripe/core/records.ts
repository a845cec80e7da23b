// What the sandbox stores: only the facts that vary. Each topic's render file turns them into Stripe's full shape.
import type Stripe from "stripe";
import type { Place } from "../../storage/archive";
import type { DeclineName } from "../test-data/declines";
import type { BankBehavior } from "../test-data/test-bank-accounts";
import type { CardBehavior } from "../test-data/test-cards";
import type { Stored } from "./collection";
import type { Owner, PayoutRecord, Reversed, TransactionRecord, TransferPart, Transferred } from "./money-records";

export type Metadata = Record<string, string>;

interface Described extends Stored {
  metadata?: Metadata;
}

export interface Contact {
  name?: string;
  email?: string;
  phone?: string;
  address?: Partial<Record<keyof Stripe.Address, string>>;
}

export interface CustomerRecord extends Described, Contact {
  object: "customer";
  description?: string;
  locales?: string[];
  defaultMethod?: string;
  deleted?: true;
}

interface MethodBase extends Described {
  object: "payment_method";
  fingerprint: string;
  last4: string;
  billing?: Contact;
  customer?: string;
  allowRedisplay?: "always" | "limited" | "unspecified";
  /** Why a method without a customer cannot pay again. One that is `set_up` can still be attached. */
  spent?: "used" | "set_up" | "detached";
  /** The API no longer knows its id, though its old charges still describe it. */
  isMissing?: true;
}

export interface CardRecord extends MethodBase {
  type: "card";
  brand: string;
  funding: "credit" | "debit" | "prepaid";
  expMonth: number;
  expYear: number;
  hasCvc: boolean;
  wallet?: "apple_pay" | "google_pay";
  behavior?: CardBehavior;
  /** Its holder passed 3-D Secure while saving it. */
  isAuthenticated?: true;
}

export interface BankAccountRecord extends MethodBase {
  type: "us_bank_account";
  routingNumber: string;
  holderType: "individual" | "company";
  accountType: "checking" | "savings";
  behavior: BankBehavior;
  isVerified: boolean;
  linkedAccount?: string;
  /** The latest mandate that allows more than one debit. */
  mandate?: string;
  blocked?: Stripe.PaymentMethod.UsBankAccount.StatusDetails.Blocked;
}

export type MethodRecord = CardRecord | BankAccountRecord;

export interface MandateRecord extends Stored {
  object: "mandate";
  method: string;
  status: "pending" | "active" | "inactive";
  acceptedAt: number;
  online?: { ip_address: string; user_agent: string };
  isOnPaper: boolean;
  /** Set when the mandate covers one debit only. */
  singleUseAmount?: number;
  onBehalfOf?: string;
}

export interface MethodOptions {
  card?: {
    moto?: boolean;
    request_three_d_secure?: "any" | "automatic" | "challenge";
    request_partial_authorization?: "if_available" | "never";
    capture_method?: "manual";
    setup_future_usage?: "none" | "off_session" | "on_session";
  };
  us_bank_account?: {
    verification_method?: "automatic" | "instant" | "microdeposits";
    mandate_options?: { collection_method?: "paper" };
    setup_future_usage?: "none" | "off_session" | "on_session";
  };
}

export type PendingAction =
  { type: "challenge"; returnUrl?: string } | { type: "microdeposits"; arrival: number; failedTries: number };

interface IntentBase extends Described {
  secret: string;
  customer?: string;
  method?: string;
  mandate?: string;
  allowedTypes?: MethodRecord["type"][];
  allowRedirects?: "always" | "never";
  options?: MethodOptions;
  description?: string;
  onBehalfOf?: string;
  action?: PendingAction;
  error?: { decline: DeclineName; method: string; charge?: string };
  cancellationReason?: string;
}

export type OpenStatus = "requires_payment_method" | "requires_confirmation" | "requires_action";

export interface SetupRecord extends IntentBase {
  object: "setup_intent";
  status: OpenStatus | "succeeded" | "canceled";
  usage: "off_session" | "on_session";
}

export interface PaymentRecord extends IntentBase {
  object: "payment_intent";
  status: OpenStatus | "processing" | "requires_capture" | "succeeded" | "canceled";
  amount: number;
  received?: number;
  captureMethod: "automatic" | "automatic_async" | "manual";
  futureUsage?: "off_session" | "on_session";
  isOffSession?: boolean;
  charge?: string;
  descriptor?: string;
  descriptorSuffix?: string;
  receiptEmail?: string;
  transfer?: { destination: string; amount?: number };
  transferGroup?: string;
  applicationFee?: number;
  canceledAt?: number;
}

export type IntentRecord = PaymentRecord | SetupRecord;

/** The balance transaction that moved its money, and the one that moved it back when it failed. */
interface Posted {
  transaction?: string;
  failureTransaction?: string;
}

export interface ChargeRecord extends Described, Posted {
  object: "charge";
  status: "pending" | "succeeded" | "failed";
  payment: string;
  method: string;
  customer?: string;
  amount: number;
  captured: number;
  /** Counts pending refunds too. */
  refunded: number;
  /** Set when a partial authorization was asked for. */
  requested?: number;
  transferred?: Transferred;
  captureBefore?: number;
  decline?: DeclineName;
  isAuthenticated?: true;
  mandate?: string;
  dispute?: string;
}

interface RefundBase extends Described, Posted {
  status: "pending" | "succeeded" | "failed" | "canceled";
  amount: number;
  method: string;
  customer?: string;
  reason?: "duplicate" | "fraudulent" | "requested_by_customer";
  failureReason?: string;
}

export interface RefundRecord extends RefundBase {
  object: "refund";
  charge: string;
  payment: string;
  reversesTransfer?: boolean;
  returnsFee?: boolean;
  reversal?: string;
  reversed?: Reversed;
}

export interface CreditRecord extends RefundBase {
  object: "credit";
}

export interface DisputeRecord extends Described {
  object: "dispute";
  status: `${"" | "warning_"}${"needs_response" | "under_review"}` | "warning_closed" | "won" | "lost";
  charge: string;
  payment: string;
  amount: number;
  reason: string;
  /** Absent if no answer is allowed. */
  dueBy?: number;
  evidence?: Record<string, string>;
  submissions: number;
  transactions?: string[];
}

/** Its content is not kept. */
export interface FileRecord extends Stored {
  object: "file";
  purpose: "dispute_evidence";
  name: string;
  type: string;
  size: number;
  pages: number;
}

export interface WarningRecord extends Stored {
  object: "radar.early_fraud_warning";
  charge: string;
  payment: string;
  isActionable: boolean;
}

export interface ReviewRecord extends Stored {
  object: "review";
  charge: string;
  payment: string;
  closedAs?: Stripe.Review.ClosedReason;
}

export interface EventRecord extends Stored {
  object: "event";
  type: string;
  /** Where the archive holds its `EventContent`. */
  content: Place;
  /** Set for an event of a connected account. */
  owner?: Owner;
}

export type AnyRecord =
  | CustomerRecord
  | MethodRecord
  | MandateRecord
  | IntentRecord
  | ChargeRecord
  | RefundRecord
  | CreditRecord
  | TransactionRecord
  | PayoutRecord
  | TransferPart
  | DisputeRecord
  | FileRecord
  | WarningRecord
  | ReviewRecord
  | EventRecord;

export type Kind = AnyRecord["object"];
