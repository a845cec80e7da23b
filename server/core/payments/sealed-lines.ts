import { type Context, perContext } from "@/server/platform/context";
import { sumOf } from "@/server/platform/money";
import { deriveKey, seal, unseal } from "@/server/platform/secrets";
import type { LineItem, LineItemView } from "./line-items";
import type { Payment } from "./model";

/** Lines are health data, so they stay encrypted in rows and in memory, and are opened only to be shown or refunded. */

const linesKey = perContext("line-items-key", (ctx) => deriveKey(ctx.settings.encryptionKey, "line items"));

export function sealLines(ctx: Context, lines: LineItem[]): string {
  return seal(linesKey(ctx), JSON.stringify(lines));
}

/** The lines of a payment or of a session's bill, or null if it has none. */
export function linesOf(
  ctx: Context,
  { amount, sealedLineItems }: { amount: number; sealedLineItems?: string | null },
): LineItem[] | null {
  if (!sealedLineItems) return null;
  const lines: LineItem[] = JSON.parse(unseal(linesKey(ctx), sealedLineItems));
  // While both versions run, 0.1.0 can begin an attempt for another amount and leave the last one's lines in place.
  return sumOf(lines, (line) => line.amount) === amount ? lines : null;
}

export function lineItemViews(ctx: Context, payment: Payment): LineItemView[] | undefined {
  return linesOf(ctx, payment)?.map((line, position) => ({
    ...line,
    refundedAmount: payment.refundedByLine?.[position] ?? 0,
  }));
}
