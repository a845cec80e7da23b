import { z } from "zod";
import { reportingZone } from "@/server/core/merchants/time-zone";
import type { AccountNames } from "@/server/finance/journal/accounts";
import { accountNamesOf, OPERATOR_BOOKS } from "@/server/finance/journal/books";
import { journalLines, type JournalLineRow } from "@/server/finance/journal/lines";
import { checkDays, dayRange } from "@/server/platform/day-range";
import { READERS } from "@/server/staff/roles";
import { BYTE_ORDER_MARK, type Columns, csvOf, dollars, type Export, readFilters } from "./csv";
import { type DayLine, linesByDay } from "./journal-days";

/**
 * Each cell comes from what was stored when its entry was posted, so the file of a closed day never changes. Only
 * `names=current` departs from that, for days that were posted before the accounts got their names.
 */

const journalFilters = dayRange.extend({
  format: z.enum(["entries", "quickbooks", "xero"], "must be entries, quickbooks or xero").default("entries"),
  names: z.enum(["posted", "current"], "must be posted or current").optional(),
});

async function* renamed(
  chunks: AsyncIterable<JournalLineRow[]>,
  names: AccountNames,
): AsyncGenerator<JournalLineRow[]> {
  for await (const lines of chunks) yield lines.map((line) => ({ ...line, accountName: names[line.account] }));
}

/** A line is a debit or a credit, and importers want the other cell empty. */
const side = (cents: number): ReturnType<typeof dollars> => dollars(cents > 0 ? cents : null);

const ENTRIES: Columns<JournalLineRow> = {
  Entry: (line) => line.entry,
  Date: (line) => line.postedOn,
  Account: (line) => line.accountName,
  Debit: (line) => side(line.debit),
  Credit: (line) => side(line.credit),
  Description: (line) => line.memo,
  Reference: (line) => line.reference,
  "Transaction date": (line) => line.occurredOn,
  Books: (line) => line.booksName,
};

const QUICKBOOKS: Columns<DayLine> = {
  "Journal No.": ({ day }) => `Tandem-${day.replaceAll("-", "")}`,
  "Journal Date": ({ day }) => `${day.slice(5, 7)}/${day.slice(8)}/${day.slice(0, 4)}`,
  "Account Name": (line) => line.accountName,
  Debits: (line) => side(line.amount),
  Credits: (line) => side(-line.amount),
  Description: (line) => line.description,
  // QuickBooks takes no line of a receivables account without a customer.
  Name: (line) => (line.account === "RECEIVABLES" ? "Patients" : null),
};

/** Xero knows an account by a code of ten characters at most. These stand in for a name that does not begin with one. */
const XERO_CODES: Record<DayLine["account"], string> = {
  CLEARING: "CLEARING",
  BANK: "BANK",
  RECEIVABLES: "RECEIVABLE",
  FEES: "FEES",
  REFUNDS: "REFUNDS",
  DISPUTES: "DISPUTES",
  SUSPENSE: "SUSPENSE",
  DUE_TO_MERCHANTS: "MERCHANTS",
  FEE_INCOME: "FEEINCOME",
};
const LEADING_CODE = /^\d[\w.-]{0,9}(?!\S)/;

/** Xero reads 03/04 by the organization's country, but a month's name the same everywhere. */
const XERO_MONTH = new Intl.DateTimeFormat("en-US", { month: "short", timeZone: "UTC" });

const XERO: Columns<DayLine> = {
  "*Narration": ({ day }) => `Tandem ${day}`,
  "*Date": ({ day }) => `${day.slice(8)} ${XERO_MONTH.format(Date.parse(day))} ${day.slice(0, 4)}`,
  Description: (line) => `${line.accountName}: ${line.description}`,
  "*AccountCode": ({ account, accountName }) => LEADING_CODE.exec(accountName)?.[0] ?? XERO_CODES[account],
  "*TaxRate": () => "Tax Exempt",
  "*Amount": (line) => dollars(line.amount),
};

/** One set of books: the merchant's, or the operator's for an admin who views all merchants. */
export const journalExport: Export = {
  roles: READERS,
  async open(ctx, { merchantId }, query) {
    const filters = readFilters(journalFilters, query);
    checkDays(filters);
    const timeZone = await reportingZone(ctx, merchantId);
    const booksId = merchantId ?? OPERATOR_BOOKS;
    const posted = journalLines(ctx, booksId, filters);
    const lines = filters.names === "current" ? renamed(posted, await accountNamesOf(ctx.db, booksId)) : posted;
    // An importer could take a byte order mark for part of the first header.
    const chunks =
      filters.format === "entries"
        ? csvOf(ENTRIES, lines, { timeZone, start: BYTE_ORDER_MARK })
        : csvOf(filters.format === "xero" ? XERO : QUICKBOOKS, linesByDay(lines), { timeZone });
    const fileName = ["journal", filters.format, filters.from, filters.to].filter(Boolean).join("-");
    return { filters, timeZone, chunks, fileName };
  },
};
