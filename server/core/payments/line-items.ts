import { z } from "zod";
import type { HealthcareAmounts } from "@/server/outside/processor/types";
import { isoDay, text, unlessBlank } from "@/server/platform/fields";
import { cents, sumOf } from "@/server/platform/money";

export const LINE_CATEGORIES = ["PRESCRIPTION", "VISION", "DENTAL", "MEDICAL", "OTHER"] as const;
export type LineCategory = (typeof LINE_CATEGORIES)[number];

export const MAX_LINE_ITEMS = 100;

const serviceDate = isoDay("must be a date such as 2027-01-31");

const lineFields = z.object({
  id: text(1, 50).describe("Your id for the line, unique in the payment."),
  description: text(1, 200),
  category: z.enum(LINE_CATEGORIES),
  amount: cents(0).describe("Cents for the whole line, after its discount and with its tax."),
  eligibleAmount: cents(0)
    .optional()
    .describe("What an HSA or FSA card may pay of it. The default is amount, or 0 for OTHER."),
  quantity: z.int().min(1).max(1_000_000).optional(),
  serviceDate: serviceDate.optional(),
  patientName: text(0, 200).optional(),
  provider: text(0, 200).optional(),
  reference: text(0, 200).optional().describe("An Rx or claim number."),
});

const lineItemRequest = lineFields
  .extend({ serviceDate: unlessBlank(serviceDate) })
  .refine(({ amount, eligibleAmount = 0 }) => eligibleAmount <= amount, {
    path: ["eligibleAmount"],
    error: "must not exceed the line's amount",
  })
  .meta({ id: "LineItemRequest" });
export type LineItemRequest = z.output<typeof lineItemRequest>;

export function refuseRepeatedIds(lines: { id: string }[], issues: z.RefinementCtx): void {
  lines.slice(0, MAX_LINE_ITEMS).forEach(({ id }, index) => {
    const first = lines.findIndex((line) => line.id === id);
    if (first < index)
      issues.addIssue({ code: "custom", path: [index, "id"], message: `repeats lineItems[${first}].id` });
  });
}

export const lineItemsRequest = z
  .array(lineItemRequest)
  .min(1)
  .max(MAX_LINE_ITEMS)
  .superRefine(refuseRepeatedIds)
  .describe("What is paid for. The amounts must add up to amount, and the healthcare amounts follow from them.");

export const lineItem = lineFields.extend({ eligibleAmount: z.int() });
export type LineItem = z.output<typeof lineItem>;

export const lineItemReply = lineItem
  .extend({ refundedAmount: z.int().describe("What refunds by line have given back. Other refunds change no line.") })
  .meta({ id: "LineItem" });
export type LineItemView = z.output<typeof lineItemReply>;

export function withEligibleAmount(line: LineItemRequest): LineItem {
  return { ...line, eligibleAmount: line.eligibleAmount ?? (line.category === "OTHER" ? 0 : line.amount) };
}

export function healthcareOfLines(lines: LineItem[]): HealthcareAmounts {
  const eligibleIn = (only?: LineCategory): number =>
    sumOf(lines, ({ category, eligibleAmount }) => (category === (only ?? category) ? eligibleAmount : 0));
  const vision = eligibleIn("VISION");
  return { qualified: eligibleIn() - vision, prescription: eligibleIn("PRESCRIPTION"), vision };
}
