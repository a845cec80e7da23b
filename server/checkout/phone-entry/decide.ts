import type { CallEnding, CallState, PhoneCall } from "@/prisma/generated/client";
import type { CasiReply } from "@/server/outside/telephony/casi-replies";
import { elapsedMs, MINUTE_MS, SECOND_MS } from "@/server/platform/clock";

const IDLE_LIMIT_MS = 10 * MINUTE_MS;
const CALL_LIMIT_MS = 30 * MINUTE_MS;
/** Longer than a minute, because a browser lets a hidden tab poll only that often. */
const AGENT_GONE_MS = 90 * SECOND_MS;
/**
 * CASI replies the same for a call that someone else removed as for a ringing one, so after this long it is inserted
 * again.
 */
const LONG_RING_MS = 20 * SECOND_MS;
const MAX_INSERTS = 3;
/** How late the next inspect may be before the last one no longer vouches for the line. */
const OVERDUE_MS = 6 * SECOND_MS;

export type CallChange = Partial<PhoneCall>;

export function ended(ending: CallEnding, now: Date): CallChange {
  return { state: "ENDED", ending, stateChangedAt: now, frameReference: null };
}

/** The limit that a live call has run into, if any. */
export function limitReached(call: PhoneCall, now: Date): CallEnding | null {
  if (elapsedMs(call.createdAt, now) >= CALL_LIMIT_MS) return "TOO_LONG";
  if (elapsedMs(call.stateChangedAt, now) >= IDLE_LIMIT_MS) return "IDLE";
  return elapsedMs(call.seenAt, now) >= AGENT_GONE_MS ? "AGENT_LEFT" : null;
}

/** True if no worker is following a secure call, which could have been transferred since. */
export function isUnconfirmed({ state, nextStepAt }: PhoneCall, now: Date): boolean {
  return state === "SECURE" && nextStepAt !== null && elapsedMs(nextStepAt, now) > OVERDUE_MS;
}

function entering(state: CallState, call: PhoneCall, now: Date): CallChange {
  return state === call.state ? {} : { state, stateChangedAt: now };
}

function notSecure(call: PhoneCall, now: Date): CallChange {
  return entering(call.state === "CONNECTING" ? "CONNECTING" : "INTERRUPTED", call, now);
}

function hasRungLong(call: PhoneCall, now: Date): boolean {
  const since = [call.stateChangedAt, call.insertedAt ?? now];
  return call.state !== "SECURE" && since.every((time) => elapsedMs(time, now) >= LONG_RING_MS);
}

/** What becomes of a live call once CASI has replied to its insert or inspect. */
export function afterReply(call: PhoneCall, reply: CasiReply, now: Date): CallChange {
  const mayInsert = call.inserts < MAX_INSERTS;
  switch (reply.kind) {
    case "inserted": {
      const { frameAddress, frameReference } = reply;
      return { frameAddress, frameReference, needsInsert: false, inserts: call.inserts + 1, insertedAt: now };
    }
    case "confirmed":
      return entering("SECURE", call, now);
    case "connected":
      return mayInsert ? { ...notSecure(call, now), needsInsert: true } : ended("NOT_SECURED", now);
    case "transitional":
      return { ...notSecure(call, now), needsInsert: call.needsInsert || (mayInsert && hasRungLong(call, now)) };
    case "timeout":
    case "failed":
      return call.inserts === 0 ? ended("UNAVAILABLE", now) : entering("UNREACHABLE", call, now);
    case "ended":
      return ended(reply.ending, now);
    case "noRecord":
      return ended("NO_RECORD", now);
    case "notInserted":
      return ended("NOT_SECURED", now);
    case "noSession":
    case "refused":
      return ended("REFUSED", now);
    case "unauthorized":
      return ended("SETUP_FAULT", now);
    case "removed":
    case "perhapsRemoved":
      return ended("UNAVAILABLE", now);
  }
}
