/** Why a message did not arrive. REFUSED and UNAVAILABLE are no fault of whoever gave the number or address. */
export type SendFailure = "BAD_RECIPIENT" | "OPTED_OUT" | "REFUSED" | "UNAVAILABLE";

/** Carriers quote the recipient and the message in their errors, so this holds only their codes, and our own words. */
export interface Trouble {
  code: string;
  /** A sentence that names the service. */
  cause: string;
  /** Set if it is for the operator to mend. */
  remedy?: string;
}

/** `carrierId` is Twilio's id of a text that it has accepted. A failure without one means that nothing was sent. */
export type SendResult =
  | { status: "SENT" | "DELIVERED"; carrierId?: string }
  | ({ status: "FAILED"; failure: SendFailure; carrierId?: string } & Trouble)
  | ({ status: "UNKNOWN" } & Trouble);

export function failed(failure: SendFailure, trouble: Trouble): SendResult & { status: "FAILED" } {
  return { status: "FAILED", failure, ...trouble };
}
