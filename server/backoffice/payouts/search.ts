import { idFor } from "@/server/finance/balances";
import { possibleBirthDates } from "@/server/platform/birth-date";
import { isUuid } from "@/server/platform/ids";
import { trimPasted } from "@/server/platform/pasted-text";
import { anyOf, type Condition, present, sql, type Sql } from "@/server/platform/sql";
import { readStatementAmount } from "@/server/platform/typed-amount";
import { readDay } from "@/server/platform/typed-day";

/** It has every month and day that any year has. */
const LEAP_YEAR = "2000";
/** A shorter piece of a trace id would match by chance. */
const MIN_TRACE_PART = 6;
/** How a line of the bank in the journal names its payout. */
const JOURNAL_ENTRY = /txn_\w+/;
const ENDS_IN_CENTS = /\d[.,]\d\d(?!\d)/;

export interface PayoutSearch {
  /** Cents, from and to. */
  amounts: [number, number][];
  /** As YYYY-MM-DD or, if no year was typed, MM-DD. */
  days: string[];
  /** What may be a trace id, or another id of the payout. */
  words: string[];
}

/** "4211" can be the start of $4,211.37, and "421137" all of it. */
function amountsOf(text: string, cents: number): PayoutSearch["amounts"] {
  if (/[.,]\d{1,2}(?!\d)/.test(text)) return [[cents, cents]];
  const dollars: [number, number] = [cents, cents + 99];
  return /^\d+$/.test(text) ? [dollars, [cents / 100, cents / 100]] : [dollars];
}

/** The month comes first where the text allows it. */
function daysOf(text: string): string[] {
  const read = (typed: string): string[] => {
    const day = readDay(typed);
    return day ? [day] : possibleBirthDates(typed).filter((each) => each >= LEAP_YEAR);
  };
  const whole = read(text);
  return whole.length > 0 ? whole : read(`${text}/${LEAP_YEAR}`).map((day) => day.slice(5));
}

/** An amount, a day, an id, or a statement's whole line, of which the amounts and the trace id count. */
export function readPayoutSearch(typed: string): PayoutSearch {
  const text = trimPasted(typed.normalize("NFKC"));
  const cents = readStatementAmount(text);
  if (cents) return { amounts: amountsOf(text, cents), days: [], words: [text] };
  const words = text.split(/[\s:;#"“”]+/).filter(Boolean);
  const amounts = words.flatMap((word) => (ENDS_IN_CENTS.test(word) && readStatementAmount(word)) || []);
  return { amounts: amounts.map((each) => [each, each]), days: daysOf(text), words };
}

function wordMatches(word: string): Condition[] {
  const [entry] = JOURNAL_ENTRY.exec(word) ?? [];
  return [
    entry && sql`t.id = (SELECT "ofPayoutId" FROM balance_transactions WHERE id = ${idFor(entry)})`,
    isUuid(word) && sql`t.id = ${word}`,
    sql`lower(${word}) IN (lower(t."processorId"), lower(t."traceId"))`,
    word.length >= MIN_TRACE_PART && sql`strpos(lower(t."traceId"), lower(${word})) > 0`,
  ];
}

/** An admin has either figure in hand: the whole deposit, or the part that a merchant asks about. */
function anyShareIs(from: number, to: number): Sql {
  return sql`t.id IN (
    SELECT id FROM payouts WHERE abs(amount) BETWEEN ${from} AND ${to}
    UNION ALL SELECT "payoutId" FROM payout_parts WHERE abs(amount) BETWEEN ${from} AND ${to})`;
}

/** The condition on the payouts `t`. A merchant's staff search their own part only, or they could guess at the others'. */
export function payoutMatches(typed: string, { isAdmin }: { isAdmin: boolean }): Sql {
  const { amounts, days, words } = readPayoutSearch(typed);
  const matches = present([
    ...amounts.map(([from, to]) => (isAdmin ? anyShareIs(from, to) : sql`abs(t.amount) BETWEEN ${from} AND ${to}`)),
    ...days.map((day) => sql`t."arrivalDate" LIKE ${`%${day}`}`),
    ...words.flatMap(wordMatches),
  ]);
  return anyOf(matches) || sql`false`;
}
