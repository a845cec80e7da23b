import { z } from "zod";
import { lineItem, MAX_LINE_ITEMS } from "@/server/core/payments/line-items";
import { blankable, requiredText, typedText } from "@/server/platform/fields";
import { cents } from "@/server/platform/money";

const detail = blankable(typedText(0, 200));

/** A line as staff enter it. It has no id, since they have no system of their own to match it with. */
const typedLine = lineItem
  .omit({ id: true })
  .extend({
    description: requiredText(200),
    eligibleAmount: cents(0).optional(),
    patientName: detail,
    provider: detail,
    reference: detail,
  })
  .refine(({ amount, eligibleAmount = 0 }) => eligibleAmount <= amount, {
    path: ["eligibleAmount"],
    error: "must not be more than the line’s total",
  });
export type TypedLineItem = z.input<typeof typedLine>;

export const typedLines = z.array(typedLine).min(1).max(MAX_LINE_ITEMS);
