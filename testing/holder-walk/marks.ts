import type { Holder, Phase } from "./holders";

type Audience = (holder: Holder, phase: Phase) => boolean;

const nobody: Audience = () => false;
const untilClosed: Audience = (_, phase) => phase !== "closed";
const agentsOnly: Audience = (holder, phase) => holder === "agent" && phase !== "closed";

/** All that is private, and which holders may see it. */
const AUDIENCES = {
  "the merchant's metadata": nobody,
  "a staff note": nobody,
  "the agent's name": nobody,
  "the patient's identifier": nobody,
  "a saved method's token": nobody,
  "someone else's attempt": nobody,
  "someone else's method": nobody,
  "someone else's client secret": nobody,
  "another session's id": nobody,
  "why a stolen card was declined": nobody,
  "the agent's user id": agentsOnly,
  "how to reach the patient": agentsOnly,
  "the patient's name": (holder, phase) => holder !== "link" && phase !== "closed",
  "the wallet": (holder, phase) => ["shopper", "wallet", "agent"].includes(holder) && phase === "open",
  "the customer's id": untilClosed,
  "the bill": untilClosed,
  "the session's own attempt": untilClosed,
  "the session's own client secret": (_, phase) => phase === "open",
} satisfies Record<string, Audience>;

export type Secret = keyof typeof AUDIENCES;

/** A whole word only, so that an amount is not found inside a random id. */
function holds(text: string, value: string) {
  const escaped = value.replace(/[^\w\s]/g, "\\$&");
  return text.includes(value) && (!/^[\d.]+$/.test(value) || new RegExp(`(?<![\\w.-])${escaped}(?![\\w-])`).test(text));
}

/** The values that were planted in one scene. */
export function createMarks() {
  const planted = new Map<string, Secret>();
  const describe = ([value, secret]: [string, Secret]) => `${secret} (${value})`;
  return {
    /** A value keeps the meaning that it was first given. */
    plant<Value extends string | null | undefined>(secret: Secret, value: Value): Value {
      if (value && !planted.has(value)) planted.set(value, secret);
      return value;
    },
    leakedIn: (text: string, holder: Holder, phase: Phase) =>
      [...planted].filter(([value, secret]) => !AUDIENCES[secret](holder, phase) && holds(text, value)).map(describe),
    foundIn: (text: string) => [...planted].filter(([value]) => holds(text, value)).map(([, secret]) => secret),
  };
}

export const SECRETS = Object.keys(AUDIENCES) as Secret[];
