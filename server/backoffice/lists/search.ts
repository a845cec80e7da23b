import { readEmailAddress } from "@/server/platform/email-address";
import { isUuid } from "@/server/platform/ids";
import { MAX_CENTS } from "@/server/platform/money";
import { trimPasted } from "@/server/platform/pasted-text";
import { readPhoneNumber } from "@/server/platform/phone-number";
import { allOf, type Condition, join, present, raw, sql, type Sql } from "@/server/platform/sql";
import { parseAmount } from "@/server/platform/typed-amount";

/** Everything that the typed text could be. "4242" is a last four, an amount and a transaction id at once. */
export interface Search {
  text: string;
  id: string | null;
  processorId: string | null;
  last4: string | null;
  cents: number | null;
  /** In E.164. */
  phone: string | null;
  /** A name or an e-mail address. */
  person: string | null;
  /** Whose records are searched. Null for all merchants'. */
  merchantId: string | null;
}

const LAST_FOUR = /^(?:(?:visa|mastercard|amex|discover|card|ending(?: in)?|[x*•·.…-])\s*){0,24}(\d{4})$/i;

export function readSearch(typed: string, merchantId: string | null): Search {
  const text = trimPasted(typed);
  // Text copied from an e-mail or a spreadsheet often has quotes around it.
  const bare = text.replace(/^["“<](.+)["”>]$/, "$1").replace(/^mailto:/i, "");
  const id = isUuid(bare) ? bare : null;
  const last4 = LAST_FOUR.exec(bare)?.[1] ?? null;
  const amount = parseAmount(bare, MAX_CENTS);
  const cents = amount.ok ? amount.cents : null;
  const processorId = /^[a-z]{2,6}_\w+$/i.test(bare) ? bare : null;
  const person = id || last4 || cents ? null : (readEmailAddress(bare) ?? bare);
  return { text, id, processorId, last4, cents, phone: readPhoneNumber(bare), person, merchantId };
}

/** The rule of `identifiersVisibleTo` in core/customers/identify.ts, as SQL. */
function identifierVisibleTo(merchantId: string | null): Condition {
  return (
    merchantId && sql`"scopeId" IN (${merchantId}::uuid, (SELECT "groupId" FROM merchants WHERE id = ${merchantId}))`
  );
}

/** Search conditions for a row whose `column` holds a customer's id. */
export function customerMatches(column: string, { text, id, phone, person, merchantId }: Search): Sql[] {
  const identifier = allOf([
    sql`value IN (${id?.toLowerCase() ?? text}, lower(${text}), upper(${text}))`,
    identifierVisibleTo(merchantId),
  ]);
  return present([
    id && sql`${raw(column)} = (SELECT surviving_customer(${id}))`,
    sql`${raw(column)} = ANY(ARRAY(SELECT "customerId" FROM customer_identifiers WHERE ${identifier}))`,
    phone && sql`${raw(column)} = ANY(ARRAY(SELECT id FROM customers WHERE phone = ${phone}))`,
    person &&
      sql`${raw(column)} IN (SELECT id FROM customers WHERE search_terms(name, email) @@ search_query(${person}))`,
  ]);
}

/** In any letter case, and also when the id was stored with outer spaces. */
function transactionIdMatches(alias: Sql, text: string): Sql[] {
  const keys = [text, text.toLowerCase(), text.toUpperCase()].map((spelling) => sql`transaction_key(${spelling})`);
  return [
    sql`lower(${alias}."merchantTransactionId") = lower(${text})`,
    sql`transaction_key(${alias}."merchantTransactionId") IN (${join(keys)})`,
  ];
}

/** Search conditions for the payment whose SQL alias is `alias`. */
export function paymentMatches(alias: string, search: Search): Sql[] {
  const { text, id, processorId, last4, person } = search;
  const p = raw(alias);
  const hasAllocation = (condition: Sql): Sql =>
    sql`${p}.id IN (SELECT a."paymentId" FROM allocations a WHERE ${condition})`;
  return present([
    ...transactionIdMatches(p, text),
    id && sql`${p}.id = ${id}`,
    id && hasAllocation(sql`a.id = ${id}`),
    processorId && hasAllocation(sql`lower(a."processorPaymentId") = lower(${processorId})`),
    last4 && hasAllocation(sql`a.last4 = ${last4}`),
    // A guest's name is often only on their card.
    person &&
      hasAllocation(
        sql`a."processorCustomerId" IS NULL AND search_terms(a.method ->> 'holderName', NULL) @@ search_query(${person})`,
      ),
    ...customerMatches(`${alias}."customerId"`, search),
  ]);
}

/** Search conditions for a refund or dispute, which is found by whatever finds its payment. */
export function parentPaymentMatches(search: Search): Sql[] {
  return paymentMatches("p", search).map((match) => sql`t."paymentId" IN (SELECT p.id FROM payments p WHERE ${match})`);
}

/** Search conditions for the refund whose SQL alias is `alias`, by its own ids only. */
export function refundMatches(alias: string, { text, id, processorId }: Search): Sql[] {
  const r = raw(alias);
  return present([
    ...transactionIdMatches(r, text),
    id && sql`${r}.id = ${id}`,
    processorId &&
      sql`${r}.id IN (SELECT "refundId" FROM refund_allocations WHERE lower("processorRefundId") = lower(${processorId}))`,
  ]);
}

export function disputeMatches(alias: string, { id, processorId }: Search): Sql[] {
  const d = raw(alias);
  return present([
    id && sql`${d}.id = ${id}`,
    processorId && sql`lower(${d}."processorDisputeId") = lower(${processorId})`,
  ]);
}
