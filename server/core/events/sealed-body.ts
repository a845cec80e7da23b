import type { Context } from "@/server/platform/context";
import { decrypt, encrypt } from "@/server/platform/encryption";
import type { NewEvent } from "./outbox";

const HEALTH_FIELDS = ["lineItems", "cardCategories"];

export const hasHealthData = (body: string): boolean => HEALTH_FIELDS.some((field) => body.includes(`"${field}":[`));

const RECEIPT_URL = /"receiptUrl":"[^"]*"/;
const NO_RECEIPT_URL = '"receiptUrl":null';

/**
 * An event with line items or a medication is stored whole in `sealedBody`. Its `body` is the same event without them, which is what
 * version 0.1.0 sends, and what remains once the customer is anonymized.
 * A receipt's link is a credential, and is kept out of `body` too. Without those it is sealed alone, which is far shorter.
 */
export function withSecretsSealed(ctx: Context, event: NewEvent): NewEvent {
  const link = RECEIPT_URL.exec(event.body)?.[0];
  const unlinked = link ? event.body.replace(link, NO_RECEIPT_URL) : event.body;
  if (!hasHealthData(unlinked))
    return link ? { ...event, body: unlinked, sealedBody: encrypt(ctx, "event bodies", link) } : event;
  const body = JSON.stringify(JSON.parse(unlinked), (field, value: unknown) =>
    HEALTH_FIELDS.includes(field) && Array.isArray(value) ? undefined : value,
  );
  return { ...event, body, sealedBody: encrypt(ctx, "event bodies", event.body) };
}

/** The exact text that is signed and sent. */
export function bodyOf(ctx: Context, { body, sealedBody }: { body: string; sealedBody: string | null }): string {
  if (!sealedBody) return body;
  const opened = decrypt(ctx, "event bodies", sealedBody);
  return opened.startsWith("{") ? opened : body.replace(NO_RECEIPT_URL, () => opened);
}
