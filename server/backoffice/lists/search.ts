import { readEmailAddress } from "@/server/platform/email-address";
import { isUuid } from "@/server/platform/ids";
import { MAX_CENTS } from "@/server/platform/money";
import { trimPasted } from "@/server/platform/pasted-text";
import { readPhoneNumber } from "@/server/platform/phone-number";
import { allOf, type Condition, join, present, raw, sql, type Sql } from "@/server/platform/sql";
import { parseAmount } from "@/server/platform/typed-amount";
import { BEFORE_LAST_FOUR } from "./search-words";

/** Everything that the typed text could be. "4242" is a last four, an amount and a transaction id at once. */
export interface Search {
  text: string;
  id: string | null;
  processorId: string | null;
  last4: string | null;
  cents: number | null;
  /** In E.164. */
  phone: string | null;
  /** The digits of what could be the start or the end of a phone number. */
  phonePart: string | null;
  /** A name or an e-mail address. */
  person: string | null;
  /** Whose records are searched. Null for all merchants'. */
  merchantId: string | null;
  /** The agents whose name or id it is. */
  agents: { merchantId: string; id: string }[];
}

const LAST_FOUR = new RegExp(String.raw`^${BEFORE_LAST_FOUR}(\d{4})$`, "i");
/** Fewer digits than a local number's are more likely a card's or an amount's. */
const LOCAL_NUMBER_DIGITS = 7;
/** An area code and an exchange. */
const EXCHANGE_DIGITS = 6;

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
  const phone = readPhoneNumber(bare);
  const phonePart = !phone && /^[\d\s()+.-]+$/.test(bare) && !/\.\d\d$/.test(bare) ? bare.replace(/\D/g, "") : null;
  return { text, id, processorId, last4, cents, phone, phonePart, person, merchantId, agents: [] };
}

/** The rule of `identifiersVisibleTo` in core/customers/identify.ts, as SQL. */
function identifierVisibleTo(merchantId: string | null): Condition {
  return (
    merchantId && sql`"scopeId" IN (${merchantId}::uuid, (SELECT "groupId" FROM merchants WHERE id = ${merchantId}))`
  );
}

/** Search conditions for a row whose `column` holds a customer's id. */
export function customerMatches(column: string, search: Search, minPhoneDigits = LOCAL_NUMBER_DIGITS): Sql[] {
  const { text, id, phone, person, merchantId } = search;
  const digits = search.phonePart ?? "";
  const hasPhone = (condition: Sql): Sql =>
    sql`${raw(column)} = ANY(ARRAY(SELECT id FROM customers WHERE ${condition}))`;
  const identifier = allOf([
    sql`value IN (${id?.toLowerCase() ?? text}, lower(${text}), upper(${text}))`,
    identifierVisibleTo(merchantId),
  ]);
  return present([
    id && sql`${raw(column)} = (SELECT surviving_customer(${id}))`,
    sql`${raw(column)} = ANY(ARRAY(SELECT "customerId" FROM customer_identifiers WHERE ${identifier}))`,
    phone && hasPhone(sql`phone = ${phone}`),
    digits.length >= minPhoneDigits && hasPhone(sql`reverse(phone) LIKE reverse(${digits}) || '%'`),
    digits.length >= Math.max(minPhoneDigits, EXCHANGE_DIGITS) &&
      hasPhone(sql`phone LIKE ${`+${/^[+1]/.test(text) ? "" : "1"}${digits}%`}`),
    person &&
      sql`EXISTS (SELECT FROM customers c WHERE c.id = ${raw(column)} AND search_terms(c.name, c.email) @@ search_query(${person}))`,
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
  const { text, id, processorId, last4, person, agents } = search;
  const p = raw(alias);
  const hasAllocation = (condition: Sql): Sql =>
    sql`EXISTS (SELECT FROM allocations a WHERE a."paymentId" = ${p}.id AND ${condition})`;
  return present([
    ...transactionIdMatches(p, text),
    // The planner keeps no statistics for a partial index, and would read all payments in order of time to fill a page.
    sql`${p}.id = ANY(ARRAY(SELECT id FROM payments WHERE lower(reference) = lower(${text})))`,
    sql`${p}."billId" = ANY(ARRAY(SELECT id FROM patient_bills WHERE lower(reference) = lower(${text})))`,
    ...agents.map((agent) => sql`${p}."merchantId" = ${agent.merchantId} AND ${p}.agent ->> 'userId' = ${agent.id}`),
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
  return paymentMatches("p", search).map(
    (match) => sql`EXISTS (SELECT FROM payments p WHERE p.id = t."paymentId" AND ${match})`,
  );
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
