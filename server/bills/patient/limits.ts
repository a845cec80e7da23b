import { networkOf } from "@/server/platform/client-address";
import { DAY_MS, HOUR_MS, MINUTE_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { requestOriginOf } from "@/server/platform/request-origin";
import { deriveKey } from "@/server/platform/secrets";
import type { Limit } from "@/server/platform/usage";

/**
 * How often the pages that need no sign-in can be tried. The narrowest limit comes first, and is well under the bill's
 * own, so one network cannot shut the patient out. Many together can, but only until the window ends.
 */

/** The pages' texts name this wait. */
const GUESS_WINDOW_MS = 15 * MINUTE_MS;

/** Stands for the client's network. It is stored with a session, so it is a keyed hash and not the address. */
export function clientNetwork(ctx: Context, headers: Headers): string {
  const network = networkOf(requestOriginOf(headers).ipAddress);
  return deriveKey(ctx.settings.secret, `network ${network}`).toString("base64url", 0, 12);
}

export const birthDateLimits = (billId: string, network: string): Limit[] => [
  { subject: ["birth dates", billId, network], max: 5, windowMs: GUESS_WINDOW_MS },
  { subject: ["birth dates in a day", billId, network], max: 20, windowMs: DAY_MS },
  { subject: ["birth dates", network], max: 50, windowMs: GUESS_WINDOW_MS },
  { subject: ["birth dates", billId], max: 10, windowMs: GUESS_WINDOW_MS },
];

/** A wrong code names no bill, so only the network can be limited. */
export const codeLimits = (network: string): Limit[] => [
  { subject: ["bill codes", network], max: 20, windowMs: GUESS_WINDOW_MS },
];

export const checkoutLimits = (billId: string, network: string): Limit[] => [
  { subject: ["bill checkouts", billId, network], max: 15, windowMs: HOUR_MS },
  { subject: ["bill checkouts", network], max: 300, windowMs: HOUR_MS },
  { subject: ["bill checkouts", billId], max: 30, windowMs: HOUR_MS },
];
