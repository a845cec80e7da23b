import { type FieldError, invalidFields } from "@/server/platform/problems";
import type { LookalikeRule, Route } from "./route";
import { fieldErrorAt, MAX_FIELD_ERRORS, type UnknownField, unknownFields } from "./validation";

/**
 * Unknown fields are ignored, so that a caller may send more than Tandem reads. The exception is one that looks like a
 * misspelt or misplaced limit on the money, because ignoring it would move more than the caller meant.
 */

interface Part {
  amount?: number;
}

function nameOf({ path }: UnknownField): string {
  return String(path.at(-1))
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^a-z]/g, "");
}

const isNumeric = (value: unknown): boolean => typeof value === "number" || /^\W*\d[\d.,]*\s*$/.test(String(value));

function looksLikeAmount(field: UnknownField): boolean {
  const name = nameOf(field);
  if (/am+o?u?nt|amout|amuont|al+ocation|lineitem/.test(name)) return true;
  // These words have other meanings too, so they count only beside a known field, and with a value that fits.
  if (field.isNested) return false;
  if (Array.isArray(field.value)) return /^(refund|capture)?(lines|items|legs|shares|cards)$/.test(name);
  const isQuantity = /^(refund|capture|partial)?(amt|total|sum|value|cents|dollars|price|quantity|qty|percent(age)?)$/;
  return (isQuantity.test(name) || /^(refund|capture|partial)$/.test(name)) && isNumeric(field.value);
}

function leavesAmountOpen(amount: number | undefined, parts: Part[] = []): boolean {
  return amount === undefined && (parts.length === 0 || parts.some((part) => part.amount === undefined));
}

/** `parts` names the list that this version of the route reads amounts from, if it has one. */
export function lostCaptureAmount(parts?: "paymentAllocations"): LookalikeRule<Part & { paymentAllocations?: Part[] }> {
  return (field, body) =>
    leavesAmountOpen(body.amount, parts && body[parts]) &&
    looksLikeAmount(field) &&
    `all that was authorized would be captured. Send amount${parts ? ` or ${parts}` : ""} in the JSON body`;
}

export const lostRefundAmount: LookalikeRule<
  Part & { paymentId?: string; refundAllocations?: Part[]; lineItems?: Part[] }
> = (field, { paymentId, amount, refundAllocations, lineItems }) =>
  paymentId !== undefined &&
  leavesAmountOpen(amount, lineItems ?? refundAllocations) &&
  looksLikeAmount(field) &&
  "all that remains would be refunded. Send amount, refundAllocations or lineItems in the JSON body";

export const partialCancel: LookalikeRule<unknown> = (field) =>
  looksLikeAmount(field) && "the whole payment would be cancelled. To release a part, capture the rest";

export const lostPartAmount: LookalikeRule<Part> = (field, { amount }) =>
  amount === undefined &&
  looksLikeAmount(field) &&
  "the checkout would ask for the whole balance. Send amount in the JSON body";

/** For a patient's bill. */
export const lostBalanceTerm: LookalikeRule<{ asOf?: string } & Pick<SentBill, "lineItems">> = (field, bill) => {
  const isDate = /^(balance)?as(of|at)(date|time|utc)?$/.test(nameOf(field));
  if (bill.asOf === undefined && !field.isNested && isDate)
    return "amount would count as the total, and earlier payments against it. Send asOf in the JSON body";
  return lostBillTerm(field, { lineItems: bill.lineItems, authorizeCard: false });
};

interface SentBill {
  authorizeCard?: boolean;
  currencyCode?: unknown;
  lineItems?: { eligibleAmount?: number }[];
}

function asksForHold(field: UnknownField): boolean {
  const [name, value] = [nameOf(field), String(field.value).trim()];
  if (
    /^a\w*[sz]\w{0,5}c[ard]{2,4}s?$|^(is|should)?(pre)?(auth|authori[sz](e|ation)|hold)(card|only|payment)?$/.test(name)
  )
    return /^(true|1|yes)$/i.test(value);
  if (/^(auto)?capture(now|immediately)?$/.test(name)) return /^(false|0|no)$/i.test(value);
  return /^(capture(method|mode)|paymenttype|intent)$/.test(name) && /^(manual|pre.?auth|authori[sz]e)/i.test(value);
}

/** For the bill of a payment, or of a session. */
export const lostBillTerm: LookalikeRule<SentBill | undefined> = (field, bill) => {
  if (!bill || field.isNested) return false;
  if (bill.authorizeCard === undefined && asksForHold(field))
    return "the money would be taken at once. To hold it, send authorizeCard: true beside amount";
  const isForeign = /^(?!usd)[a-z]{3}$/i.test(String(field.value));
  if (bill.currencyCode === undefined && /^currency(code)?$/.test(nameOf(field)) && isForeign)
    return "the amount would be charged in USD, the only currencyCode";
  const [list, place] = field.path.slice(-3);
  const line = list === "lineItems" && typeof place === "number" ? bill.lineItems?.[place] : undefined;
  return (
    line !== undefined &&
    line.eligibleAmount === undefined &&
    /el+[ie]g\w*(amount|amt|cents)|^eligible$|qualified/.test(nameOf(field)) &&
    "the line's default would count as eligible. Send eligibleAmount"
  );
};

export function refuseLookalikes(route: Route, query: URLSearchParams, body: unknown): void {
  const { lookalikes: rule, body: schema } = route;
  if (!rule || !schema) return;
  const inQuery = [...query].map(([name, value]) => ({ path: [name], value, isNested: false }));
  const refusals = (root: string, fields: UnknownField[], fault: string): FieldError[] =>
    fields.flatMap((field) => {
      const outcome = rule(field, body as never);
      return outcome ? [fieldErrorAt(root, field.path, `${fault}, so ${outcome}`, "unknown_field")] : [];
    });
  const errors = [
    ...refusals("", unknownFields(schema, body), "is not a known field"),
    ...refusals("/query", inQuery, "is not read from the query string"),
  ];
  if (errors.length > 0) throw invalidFields(errors.slice(0, MAX_FIELD_ERRORS));
}
