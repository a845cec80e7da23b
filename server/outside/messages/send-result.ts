import { SECOND_MS } from "@/server/platform/clock";

export const SEND_TIMEOUT_MS = 8 * SECOND_MS;

/** Why a message was not sent. Only UNAVAILABLE is worth another attempt. */
export type SendFailure = "BAD_RECIPIENT" | "OPTED_OUT" | "REFUSED" | "UNAVAILABLE";

/** Carriers quote the recipient and the message in their errors, so only their codes go on to the log. */
export type SendResult = { failure: null } | { failure: SendFailure; code: string };
