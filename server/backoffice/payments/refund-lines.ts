import { z } from "zod";
import { divideByLine } from "@/server/core/refunds/divide-by-line";
import { lineRefunds } from "@/server/core/refunds/requests";
import type { Context } from "@/server/platform/context";
import { sumOf } from "@/server/platform/money";
import type { Actor } from "@/server/staff/audit";
import type { Scope } from "@/server/staff/scope";
import { type Refunded, refundFields, refundOnce } from "../refunds/refund-once";
import { allocationAmounts } from "./capture-and-cancel";
import { describePayment, type PaymentDetail } from "./detail";
import { refundingCaller, whyNotRefundable } from "./refund";

/** `cards` is the preview that was confirmed. */
export const refundLinesInput = refundFields.extend({ lineItems: lineRefunds, cards: allocationAmounts });
type Input = z.output<typeof refundLinesInput>;

const OUT_OF_DATE = "This payment has changed since the preview. Close this dialog and start again";

function isAsPreviewed({ lines, lineRefundCards }: PaymentDetail, { lineItems, cards }: Input): boolean {
  const asked = lineItems.flatMap(({ id, amount }) => {
    const line = lines.find((each) => each.id === id && each.left >= (amount ?? 1));
    return line ? [{ line, cents: amount ?? line.left }] : [];
  });
  const shares = asked.length === lineItems.length ? divideByLine(asked, lineRefundCards) : null;
  return (
    shares?.length === cards.length &&
    shares.every((share) => cards.some(({ id, amount }) => id === share.id && amount === share.amount))
  );
}

export async function refundLines(ctx: Context, actor: Actor, scope: Scope, input: Input): Promise<Refunded> {
  const { id, cards, ...fields } = input;
  const payment = await describePayment(ctx, scope, id);
  const refusal = whyNotRefundable(payment, cards) ?? (isAsPreviewed(payment, input) ? null : OUT_OF_DATE);
  const request = { ...fields, paymentId: id, amount: sumOf(cards, ({ amount }) => amount) };
  return refundOnce(ctx, actor, await refundingCaller(ctx, actor, payment, fields.reason), request, refusal);
}
