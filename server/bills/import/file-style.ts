import type { TableRow } from "./bill-rows";
import type { Table } from "./find-table";
import { eachInTurns } from "./pace";
import { type DecimalMark, decimalMarkIn } from "./values/amounts";
import { type DateStyle, dayOrderIn, provesSerials } from "./values/dates";
import { textOf } from "./files/sheet";

/** How a file writes its amounts and dates, which no one cell can tell. */
export interface FileStyle extends DateStyle {
  decimalMark: DecimalMark;
  /** Some dates would be other days in the other order. */
  orderMatters: boolean;
  /** A spreadsheet set to month first has opened a day-first file, and swapped the dates that it could read. */
  hasSwappedDates: boolean;
}

const DATE_FIELDS = ["dateOfBirth", "dueDate", "asOf"] as const;

export async function styleOf({ headings, match }: Table, rows: TableRow[]): Promise<FileStyle> {
  const seen = {
    ".": 0,
    ",": 0,
    monthFirst: 0,
    dayFirst: 0,
    either: 0,
    dotted: 0,
    serials: 0,
    dateCells: 0,
    lateDateCells: 0,
  };
  await eachInTurns(rows, ({ kind, cells, amount }) => {
    if (kind !== "bill") return;
    for (const cell of [amount, cells.eligibleAmount, cells.minimumPayment]) {
      const mark = cell && decimalMarkIn(cell);
      if (mark) seen[mark]++;
    }
    for (const cell of DATE_FIELDS.map((field) => cells[field])) {
      if (!cell) continue;
      if (typeof cell === "object" && "format" in cell && cell.format.kind === "date") {
        seen.dateCells++;
        const epoch = cell.format.from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
        if (new Date(epoch + cell.number * 86_400_000).getUTCDate() > 12) seen.lateDateCells++;
        continue;
      }
      const order = dayOrderIn(cell);
      if (order) seen[order]++;
      if (order === "either" && /^\d+\.\d+\./.test(textOf(cell))) seen.dotted++;
      if (provesSerials(cell)) seen.serials++;
    }
  });
  const dateHeadings = headings.filter((_, at) => DATE_FIELDS.some((field) => field === match[at]));
  const saysDayFirst = dateHeadings.some((heading) => /\bdd?[/.-]mm?[/.-]yy/i.test(heading));
  const decimalMark = seen[","] > seen["."] ? "," : ".";
  const isDayFirst = seen.dayFirst > seen.monthFirst || (saysDayFirst && seen.monthFirst === 0);
  // 3.4.2027 beside 12,50 is European, and very likely day first, but nothing proves it.
  const isInDoubt = !isDayFirst && seen.monthFirst === 0 && seen.dotted > 0 && decimalMark === ",";
  return {
    decimalMark,
    order: isInDoubt ? null : isDayFirst ? "dayFirst" : "monthFirst",
    hasSerials: seen.serials > 0,
    orderMatters: seen.either > 0,
    hasSwappedDates: isDayFirst && seen.dateCells > 0 && seen.lateDateCells === 0,
  };
}
