import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { ACCOUNT_BLOCKED } from "./blocks";
import { changeMethod } from "./changes";

/**
 * The bank's return codes after which an account cannot, or may not, be debited again. Any disputed debit voids its
 * mandate.
 */
const FINAL_RETURNS = new Set([
  "account_closed",
  "no_account",
  "invalid_account_number",
  "bank_account_restricted",
  "debit_not_authorized",
  "disputed",
]);

/** The processor's own block, which it may lift. */
const BLOCKS = new Set(["bank_account_unusable", "payment_method_bank_account_blocked"]);

export async function invalidateIfUnusable(
  ctx: Context,
  tx: Transaction,
  merchantId: string,
  methodId: string,
  returnCodes: (string | null)[],
): Promise<void> {
  const isFinal = returnCodes.some((code) => code && FINAL_RETURNS.has(code));
  if (!isFinal && !returnCodes.some((code) => code && BLOCKS.has(code))) return;
  const method = await tx.paymentMethod.findUniqueOrThrow({ where: { id: methodId } });
  await changeMethod(ctx, tx, { merchantId, source: null }, method, ({ status }) =>
    isFinal || status === "ACTIVE" ? { status: "INVALIDATED", blockReason: isFinal ? null : ACCOUNT_BLOCKED } : null,
  );
}
