import type { Context } from "@/server/platform/context";
import { decrypt, encrypt } from "@/server/platform/encryption";
import type { KeyedOperation, KeyedRequests, PreparedRequest } from "./types";

/**
 * The processor refuses an idempotency key that comes back with other parameters. So a request is built once, stored
 * with the intent to make the call, and always sent from there: no later change of code or settings can alter a resend.
 */

/** The value of a row's `sealedRequest`. It is encrypted because a request can say what care was paid for. */
export function sealRequest<Operation extends KeyedOperation>(
  ctx: Context,
  operation: Operation,
  request: KeyedRequests[Operation],
): string {
  return encrypt(ctx, "processor requests", JSON.stringify(ctx.processor.prepare(operation, request)));
}

/** The request that is stored in a row. Version 0.1.0 stored none, so its calls are built again from `legacyRequest`. */
export function storedRequest<Operation extends KeyedOperation>(
  ctx: Context,
  { sealedRequest }: { sealedRequest: string | null },
  operation: Operation,
  legacyRequest: () => KeyedRequests[Operation],
): PreparedRequest<Operation> {
  const stored: PreparedRequest<Operation> | null = sealedRequest
    ? JSON.parse(decrypt(ctx, "processor requests", sealedRequest))
    : null;
  // While both versions run, 0.1.0 can begin a row's next call and leave the request of the last one in place.
  return stored?.operation === operation ? stored : ctx.processor.prepareLegacy(operation, legacyRequest());
}
