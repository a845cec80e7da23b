import { type Context, perContext } from "@/server/platform/context";
import { deriveKey, seal, unseal } from "@/server/platform/secrets";
import type { KeyedOperation, KeyedRequests, PreparedRequest } from "./types";

/**
 * The processor refuses an idempotency key that comes back with other parameters. So a request is built once, stored
 * with the intent to make the call, and always sent from there: no later change of code or settings can alter a resend.
 */

const requestKey = perContext("processor-request-key", (ctx) =>
  deriveKey(ctx.settings.encryptionKey, "processor requests"),
);

/** The value of a row's `sealedRequest`. It is encrypted because a request can say what care was paid for. */
export function sealRequest<Operation extends KeyedOperation>(
  ctx: Context,
  operation: Operation,
  request: KeyedRequests[Operation],
): string {
  return seal(requestKey(ctx), JSON.stringify(ctx.processor.prepare(operation, request)));
}

/** The request that is stored in a row. Version 0.1.0 stored none, so its calls are built again from `legacyRequest`. */
export function storedRequest<Operation extends KeyedOperation>(
  ctx: Context,
  { sealedRequest }: { sealedRequest: string | null },
  operation: Operation,
  legacyRequest: () => KeyedRequests[Operation],
): PreparedRequest<Operation> {
  const stored: PreparedRequest<Operation> | null = sealedRequest
    ? JSON.parse(unseal(requestKey(ctx), sealedRequest))
    : null;
  // While both versions run, 0.1.0 can begin a row's next call and leave the request of the last one in place.
  return stored?.operation === operation ? stored : ctx.processor.prepareLegacy(operation, legacyRequest());
}
