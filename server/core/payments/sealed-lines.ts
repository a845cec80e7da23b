import type { Context } from "@/server/platform/context";
import { sumOf } from "@/server/platform/money";
import { decrypt, encrypt } from "@/server/platform/encryption";
import type { LineItem, LineItemView } from "./line-items";
import type { Payment } from "./model";

/** Lines are health data, so they stay encrypted in rows and in memory, and are opened only to be shown or refunded. */

export function sealLines(ctx: Context, lines: LineItem[]): string {
  return encrypt(ctx, "line items", JSON.stringify(lines));
}

/** The lines of a payment or of a session's bill, or null if it has none. */
export function linesOf(
  ctx: Context,
  { amount, sealedLineItems }: { amount: number; sealedLineItems?: string | null },
): LineItem[] | null {
  if (!sealedLineItems) return null;
  const lines: LineItem[] = JSON.parse(decrypt(ctx, "line items", sealedLineItems));
  // While both versions run, 0.1.0 can begin an attempt for another amount and leave the last one's lines in place.
  return sumOf(lines, (line) => line.amount) === amount ? lines : null;
}

export function lineItemViews(ctx: Context, payment: Payment): LineItemView[] | undefined {
  return linesOf(ctx, payment)?.map((line, position) => ({
    ...line,
    refundedAmount: payment.refundedByLine?.[position] ?? 0,
  }));
}
