/** How the account at the processor is set up, in Tandem's own types. */

/** `UNKNOWN` when the processor does not list the capability at all. */
export type CapabilityStatus = "ACTIVE" | "PENDING" | "INACTIVE" | "UNKNOWN";

export interface ProcessorAccount {
  id: string;
  /** The business's public name, and its name on a bank statement. */
  name: string | null;
  statementName: string | null;
  country: string | null;
  canCharge: boolean;
  cards: CapabilityStatus;
  debits: CapabilityStatus;
  /** Whether it can be sent the money of a charge. */
  transfers: CapabilityStatus;
}

export interface EventEndpoint {
  url: string;
  isEnabled: boolean;
  /** A thin event holds no object, so Tandem cannot use it. */
  isThin: boolean;
  /** Of the events that Tandem needs, those that it is not sent. */
  missingEvents: string[];
  /** The same, of the events that payments can do without. */
  missingOptionalEvents: string[];
  /** Set if its events are shaped by another major version of the API than the one that Tandem speaks. */
  otherVersion: { sent: string; wanted: string } | null;
}

export interface WalletDomain {
  isEnabled: boolean;
  applePay: boolean;
  googlePay: boolean;
}

/** Something that a database has at the processor, by the processor's id. */
export interface KnownObject {
  kind: "payment" | "customer";
  id: string;
}

export type ReadFault =
  | { kind: "KEY_REJECTED" }
  /** `permission` is the processor's own name for what would allow the read, if it gave one. */
  | { kind: "NOT_PERMITTED"; permission: string | null }
  | { kind: "NOT_FOUND" }
  /** No reply, a 5xx or a 429, which say nothing of the set-up. */
  | { kind: "NO_ANSWER"; detail: string };

export type Reading<Value> = { value: Value; fault?: undefined } | { fault: ReadFault };

/**
 * Reads that change nothing and never throw. They pass by the circuit breaker and the pacing: a refused read must not
 * hold up a payment, and a check must work while the database is away.
 */
export interface SetupInspector {
  /** With no id, the key's own account. */
  account(id?: string): Promise<Reading<ProcessorAccount>>;
  /** `NOT_FOUND` if the key's account and mode do not have it. */
  find(object: KnownObject): Promise<Reading<unknown>>;
  /** Whether the secret key is accepted, whatever its permissions, and the processor's time to the second. */
  greet(): Promise<Reading<{ time: Date | null }>>;
  /** The permissions that payments need and that a read shows to be lacking, named as in the processor's dashboard. */
  missingPermissions(): Promise<Reading<string[]>>;
  /** The same, of the permissions that payments can do without. Each comes with what it is for. */
  missingOptionalPermissions(): Promise<Reading<string[]>>;
  /** Likewise for reading fees and payouts. Those of connected accounts need more. */
  missingPayoutPermissions(install: { hasConnected: boolean }): Promise<Reading<string[]>>;
  /** `isSameAccount` is null until the account has a payment by which to tell. */
  publishableKey(): Promise<Reading<{ isSameAccount: boolean | null }>>;
  endpoints(): Promise<Reading<EventEndpoint[]>>;
  /** Null if the domain is not registered. */
  domain(name: string): Promise<Reading<WalletDomain | null>>;
}

export interface AccountSetupReads {
  inspect: SetupInspector;
  /** The account that the secret key belongs to. Its id is the same in test mode and in live mode. */
  readAccount(): Promise<ProcessorAccount>;
}
