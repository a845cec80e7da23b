import type { Message } from "@/prisma/generated/client";
import type { SendResult } from "@/server/outside/messages/send-result";
import { MAX_VALIDITY_MS } from "@/server/outside/messages/text";
import { addMs, DAY_MS, elapsedMs, HOUR_MS, MINUTE_MS, SECOND_MS } from "@/server/platform/clock";

/** Whoever waits for an urgent message is better told soon of a failure than kept waiting through retries. */
export const URGENT_LIMIT_MS = 90 * SECOND_MS;
const URGENT = { retryDelaysMs: [SECOND_MS, 2 * SECOND_MS], limitMs: URGENT_LIMIT_MS };
const ORDINARY = {
  retryDelaysMs: [5 * SECOND_MS, 30 * SECOND_MS, 5 * MINUTE_MS, HOUR_MS, 6 * HOUR_MS, 24 * HOUR_MS],
  limitMs: 7 * DAY_MS,
};

const MIN_READ_PAUSE_MS = 2 * SECOND_MS;

export type MessageChange = Pick<Message, "status" | "nextCheckAt"> &
  Partial<Pick<Message, "carrierId" | "failure" | "code" | "sealedContent">>;

export function isTooLate({ isUrgent, createdAt }: Message, now: Date): boolean {
  return elapsedMs(createdAt, now) > (isUrgent ? URGENT : ORDINARY).limitMs;
}

/** A text is read ever less often, for as long as Twilio could hold it. A mail server has nothing to read. */
export function nextReadTime({ channel, calledAt }: Message, now: Date): Date | null {
  const ageMs = elapsedMs(calledAt ?? now, now);
  return channel === "TEXT" && ageMs < MAX_VALIDITY_MS ? addMs(now, Math.max(ageMs / 2, MIN_READ_PAUSE_MS)) : null;
}

/** Only a message that is known not to have gone is tried again. One that can wait also outlasts a set-up fault. */
function retryTime(
  message: Message,
  { failure, carrierId }: SendResult & { status: "FAILED" },
  now: Date,
): Date | null {
  const mayPass = failure === "UNAVAILABLE" || (failure === "REFUSED" && !message.isUrgent);
  const delayMs = (message.isUrgent ? URGENT : ORDINARY).retryDelaysMs[message.tries - 1];
  return mayPass && !carrierId && delayMs && !isTooLate(message, now) ? addMs(now, delayMs) : null;
}

/** What a carrier's word makes of a message. */
export function decide(message: Message, result: SendResult, now: Date): MessageChange {
  if (result.status === "UNKNOWN")
    return { status: "UNKNOWN", code: result.code, nextCheckAt: nextReadTime(message, now) };
  const gone = { status: result.status, carrierId: result.carrierId, sealedContent: null };
  if (result.status !== "FAILED")
    return { ...gone, nextCheckAt: result.status === "SENT" ? nextReadTime(message, now) : null };
  const { failure, code } = result;
  const nextCheckAt = retryTime(message, result, now);
  return nextCheckAt ? { status: "QUEUED", code, nextCheckAt } : { ...gone, failure, code, nextCheckAt };
}
