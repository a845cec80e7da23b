/** How the account at the processor is set up, in Tandem's own types. */

/** `UNKNOWN` when the processor does not list the capability at all. */
export type CapabilityStatus = "ACTIVE" | "PENDING" | "INACTIVE" | "UNKNOWN";

export interface ProcessorAccount {
  id: string;
  country: string | null;
  canCharge: boolean;
  cards: CapabilityStatus;
  debits: CapabilityStatus;
  /** Whether it can be sent the money of a charge. */
  transfers: CapabilityStatus;
}

export interface AccountSetupReads {
  /** The account that the secret key belongs to. Its id is the same in test mode and in live mode. */
  readAccount(): Promise<ProcessorAccount>;
}
