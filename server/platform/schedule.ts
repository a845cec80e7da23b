import { addMs, DAY_MS, elapsedMs, HOUR_MS, MINUTE_MS, SECOND_MS } from "./clock";

/** How long a processor call may take before its outcome counts as unknown. */
export const CALL_TIMEOUT_MS = 12 * SECOND_MS;

/**
 * How long the sweep leaves work to the process that took it up. It outlasts a call, and bounds the delay after a
 * crash. Safety does not rest on it: two processes on the same work send the same idempotency key.
 */
export const LEASE_MS = 15 * SECOND_MS;

/**
 * How long a call may be absent from the processor's lists before a card charge is failed, and anything else goes to an
 * admin.
 */
export const UNLISTED_LIMIT_MS = 2 * MINUTE_MS;

/** Stripe keeps an idempotency key for a day. After that, a resend could be a second charge or refund. */
export const RESEND_LIMIT_MS = DAY_MS - HOUR_MS;

/** When to ask the processor again about something open since `since`: within a second, every 3 s, then ever less often. */
export function nextCheckTime(since: Date, now: Date): Date {
  const ageMs = elapsedMs(since, now);
  if (ageMs < 75 * SECOND_MS) return addMs(now, Math.min(Math.max(ageMs / 2, SECOND_MS / 2), 3 * SECOND_MS));
  return addMs(now, Math.min(ageMs / 10, HOUR_MS));
}
