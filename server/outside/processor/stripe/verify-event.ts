import Stripe from "stripe";
import type { Processor } from "../types";
import { toEvent } from "./events";

/** Stripe's own limit on a signature's age. */
const TOLERANCE_SECONDS = 300;
const ANY_AGE = 0;

/** Any of the secrets may have signed it. */
export function verifyEvent(secrets: string[], body: Buffer, signature: string): ReturnType<Processor["verifyEvent"]> {
  if (!signature) return { rejection: "UNSIGNED" };
  const isSigned = (toleranceSeconds: number): boolean =>
    secrets.some((secret) => {
      try {
        return Stripe.webhooks.signature?.verifyHeader(body, signature, secret, toleranceSeconds);
      } catch {
        return false;
      }
    });
  if (!isSigned(TOLERANCE_SECONDS)) return { rejection: isSigned(ANY_AGE) ? "TOO_OLD" : "WRONG_SIGNATURE" };
  try {
    const event = JSON.parse(body.toString()) as Stripe.Event | Stripe.V2.Core.Event;
    return event.object === "event" ? toEvent(event) : { rejection: "WRONG_PAYLOAD" };
  } catch {
    return { rejection: "WRONG_PAYLOAD" };
  }
}
