import { type ErrorList, UnreadableFile } from "./errors";
import { type Field, isAmountField } from "./fields";
import { type Cell, type Row, textOf } from "./files/sheet";
import type { Table } from "./find-table";
import { MAX_ROWS, TOO_MANY_ROWS } from "./limits";

/** Tells the rows that are bills from those that a report puts around them. */

/** A row with only its matched columns. */
export interface TableRow {
  number: number;
  cells: Partial<Record<Field, Cell>>;
  amount: Cell;
  /** `total` and `remark` are certain. `loose` has too little to be a bill, and is judged once the others are known. */
  kind: "bill" | "total" | "remark" | "loose";
  hidden: boolean;
}

const TOTAL =
  /^[*\s=-]*(?:(?:grand|sub|page|report|overall|running)[ -]?)?(?:totals?|totales|sum)(?:[*\s=:-]*$|\s*[:(]|\s+(?:for|of|due|owed|outstanding|balances?|amounts?|bills?|invoices?|patients?|records?|all|general)\b)|\s(?:sub-?)?totals?:?$/i;
const FOOTER =
  /^[*\s=-]*(?:page \d|(?:printed|generated|exported|prepared|run)\b|report\b|end of\b|confidential|continued|source:|notes?:|(?:record |row )?count\b|\(?\d[\d,]* (?:records?|rows?|bills?|invoices?|patients?|accounts?)\b)/i;
/** Beside a count of rows, which may stand where a reference would. */
const BARE_TOTAL = /^(grand |sub-?)?totals?:?$/i;
const COUNT = /^\(?\d[\d,]* (records?|rows?|bills?|invoices?|patients?|accounts?)\)?$/i;
const RULE = /^[-=_*\s]*$/;
const PERSONAL: Field[] = ["dateOfBirth", "email", "phone", "enterpriseIdentifier", "hsid"];
const MAX_LABEL_LENGTH = 200;

const says = (pattern: RegExp, cell: Cell | undefined): boolean =>
  typeof cell === "string" && pattern.test(cell.slice(0, MAX_LABEL_LENGTH));
const signature = (row: Row): string => row.cells.map(textOf).filter(Boolean).join("\n").toLowerCase();

function createSorter({ match, header, titles }: Table): (row: Row) => TableRow {
  const repeated = new Set([header, ...titles].map(signature));
  const [referenceAt, amountAt] = [match.indexOf("reference"), match.findIndex(isAmountField)];
  const matched = match.flatMap((field, column) => (field && column !== amountAt ? [{ field, column }] : []));

  function kindOf(row: Row, cells: TableRow["cells"], amount: Cell): TableRow["kind"] {
    const reference = row.cells[referenceAt] ?? "";
    const hasAmount = typeof amount !== "string" || /^[^\p{L}]*\d[^\p{L}]*$|\d\.\d\d\b/u.test(amount);
    if (!hasAmount && (repeated.has(signature(row)) || row.cells.every((cell) => says(RULE, cell)))) return "remark";
    const isPersonal = PERSONAL.some((field) => /\d|@/.test(textOf(cells[field])));
    const isNamedTotal = [cells.name, cells.firstName, cells.lastName].some((cell) => says(BARE_TOTAL, cell));
    if (!isPersonal && (says(TOTAL, reference) || says(COUNT, reference) || isNamedTotal)) return "total";
    if (reference === "" && !isPersonal && row.cells.some((cell) => says(TOTAL, cell))) return "total";
    const isFooter = reference === "" || says(FOOTER, reference);
    if (!hasAmount && isFooter && row.cells.some((cell) => says(FOOTER, cell))) return "remark";
    const filled = row.cells.filter((cell) => cell !== "");
    if (filled.length === 1 && amount === "") return "loose";
    const isOnlyNumbers = reference === "" && hasAmount && !isPersonal && !filled.some((cell) => says(/\p{L}/u, cell));
    return isOnlyNumbers ? "loose" : "bill";
  }

  return (row) => {
    const cells: TableRow["cells"] = {};
    for (const { field, column } of matched) cells[field] = row.cells[column] ?? "";
    const amount = row.cells[amountAt] ?? "";
    return { number: row.number, cells, amount, kind: kindOf(row, cells, amount), hidden: row.hidden ?? false };
  };
}

/** Looks only at what lies past the limit, so that a refusal is quick. */
export async function refuseTooManyRows(table: Table): Promise<void> {
  const sort = createSorter(table);
  let count = 0;
  for await (const batch of table.sheet.rows({ skip: table.titles.length + 1 + MAX_ROWS })) {
    count += batch.length;
    if (count > 100 || batch.some((row) => sort(row).kind === "bill")) throw new UnreadableFile(TOO_MANY_ROWS);
  }
}

const SHIFTED =
  "A value seems to have been split in two, so the row's columns have shifted. Put quotation marks around any value with a comma.";

/** In a text file, a delimiter too many or a file cut short gives a wrong amount that looks right. */
function checkWidths(table: Table, widths: Map<number, number[]>, last: Row | undefined, errors: ErrorList): void {
  const { length } = table.header.cells;
  const [usual = length] = [...widths].toSorted(([, a], [, b]) => b.length - a.length).map(([width]) => width);
  for (const [width, rows] of widths) {
    if (width > Math.max(length, usual)) for (const row of rows) errors.add(row, null, SHIFTED);
  }
  const others = [...widths.keys()].filter((width) => width < length);
  if (
    last?.unterminated &&
    last.cells.length < length &&
    others.length === 1 &&
    widths.size > 1 &&
    widths.get(last.cells.length)?.length === 1
  )
    errors.add(
      last.number,
      null,
      "The file ends in the middle of this row. Export it again, or end the row with a line break.",
    );
}

/** Whether the column after the amount holds words, so that a number there is the rest of an amount. */
function isFollowedByText({ match, opening }: Table, amountAt: number): boolean {
  const next = match[amountAt + 1];
  if (next) return ["description", "name", "firstName", "lastName"].includes(next);
  return opening.some(({ cells }) => says(/^\p{L}{3}/u, cells[amountAt + 1]) && says(/\d/, cells[amountAt]));
}

/** Every row under the header. A row whose cells cannot be trusted is named in `errors`. */
export async function readTableRows(
  table: Table,
  errors: ErrorList,
  onRows: (count: number) => void,
): Promise<TableRow[]> {
  const { sheet, header, headings, rivals, match } = table;
  const sort = createSorter(table);
  const amountAt = match.findIndex(isAmountField);
  const isBeforeText = isFollowedByText(table, amountAt);
  const rows: TableRow[] = [];
  const widths = new Map<number, number[]>();
  const undecided = new Set(rivals);
  let [last, bills, seen] = [undefined as Row | undefined, 0, 0];
  for await (const batch of sheet.rows({ width: table.opening.at(-1)?.cells.length })) {
    for (const row of batch) {
      if (++seen <= table.titles.length + 1) continue;
      const sorted = sort(row);
      if (sorted.kind === "bill" && ++bills > MAX_ROWS) throw new UnreadableFile(TOO_MANY_ROWS);
      if (rows.length > 2 * MAX_ROWS) throw new UnreadableFile(TOO_MANY_ROWS);
      if (sorted.kind !== "bill") {
        rows.push(sorted);
        continue;
      }
      const { cells } = row;
      for (const rival of undecided) {
        if (textOf(cells[rival.column]) === textOf(cells[rival.of])) continue;
        undecided.delete(rival);
        const detail = `This column and "${headings[rival.of]}" seem to hold the same thing, but differ. Choose one in the dashboard, or remove the other.`;
        errors.add(row.number, headings[rival.column] ?? null, detail);
      }
      if (sheet.name === null) {
        const isSplit = /^-?\$?\d{1,3},(\d{3}(\.\d\d)?|\d\d)$/.test(
          `${textOf(cells[amountAt])},${textOf(cells[amountAt + 1])}`,
        );
        const hasSpare =
          cells.length > header.cells.length ||
          headings[amountAt + 1] === "" ||
          (isBeforeText && says(/\./, cells[amountAt + 1]));
        if (cells.slice(header.cells.length).some(Boolean) || (hasSpare && isSplit)) {
          errors.add(row.number, isSplit ? (headings[amountAt] ?? null) : null, SHIFTED);
          continue;
        }
        widths
          .set(cells.length, widths.get(cells.length) ?? [])
          .get(cells.length)
          ?.push(row.number);
        last = row;
      }
      rows.push(sorted);
    }
    onRows(rows.length);
  }
  checkWidths(table, widths, last, errors);
  return rows;
}
