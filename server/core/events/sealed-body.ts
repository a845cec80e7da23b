import { type Context, perContext } from "@/server/platform/context";
import { deriveKey, seal, unseal } from "@/server/platform/secrets";
import type { NewEvent } from "./outbox";

const bodyKey = perContext("event-body-key", (ctx) => deriveKey(ctx.settings.encryptionKey, "event bodies"));

/**
 * An event with line items is stored whole in `sealedBody`. Its `body` is the same event without them, which is what
 * version 0.1.0 sends, and what remains once the customer is anonymized.
 */
export function withLinesSealed(ctx: Context, event: NewEvent): NewEvent {
  if (!event.body.includes('"lineItems":[')) return event;
  const body = JSON.stringify(JSON.parse(event.body), (field, value: unknown) =>
    field === "lineItems" && Array.isArray(value) ? undefined : value,
  );
  return { ...event, body, sealedBody: seal(bodyKey(ctx), event.body) };
}

/** The exact text that is signed and sent. */
export function bodyOf(ctx: Context, { body, sealedBody }: { body: string; sealedBody: string | null }): string {
  return sealedBody ? unseal(bodyKey(ctx), sealedBody) : body;
}
