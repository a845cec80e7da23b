import type { Presence } from "@/server/outside/processor/types";

/** For a payment or a set-up. A link records its agent too, but it is the shopper who is present. */
export function presenceOf({ shopperPresent, agent }: { shopperPresent: boolean; agent: unknown }): Presence {
  if (shopperPresent) return "SHOPPER";
  return agent ? "AGENT" : "NOBODY";
}
