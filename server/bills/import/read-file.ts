import { formatDollars } from "@/server/platform/money";
import { readTableRows, refuseTooManyRows, type TableRow } from "./bill-rows";
import { ErrorList, quoted, UnreadableFile } from "./errors";
import { type ColumnMatch, isAmountField, labelOf } from "./fields";
import { type FileStyle, styleOf } from "./file-style";
import { openSheets } from "./files/open";
import { textOf } from "./files/sheet";
import { findTable, hasBills, type Table } from "./find-table";
import { createMatcher, type Layout, slotOf } from "./headings";
import { eachInTurns } from "./pace";
import { createBillReader, type FileBill, headingOf } from "./read-bill";
import { rowList } from "./report";
import { readAmount } from "./values/amounts";

export interface ReadOptions {
  customerKeys: string[];
  /** The matches that the merchant's managers have used, latest first. */
  layouts: Layout[];
  timeZone: string;
  now: Date;
  sheet?: string;
  /** Replaces the match by headings. */
  match?: ColumnMatch;
  isReviewed?: boolean;
  onRows?(count: number): void;
}

export interface BillFile {
  /** Null if the file could not be opened. */
  table: Table | null;
  sheets: string[];
  bills: FileBill[];
  /** How the file was read, where a manager should look twice. */
  notes: string[];
  errors: ErrorList;
}

function withMatch(table: Table, given: ColumnMatch | undefined): Table {
  if (!given) return table;
  const match = table.headings.map((_, at) => given[at] ?? null);
  return { ...table, match, rivals: table.rivals.filter(({ column, of }) => match[of] && !match[column]) };
}

function doubtsAbout({ rivals, headings, sheet }: Table, sheetsOfBills: string[]): string[] {
  const others = sheetsOfBills.filter((name) => name !== sheet.name);
  return [
    ...(others.length > 0
      ? [`One sheet is imported at a time. There are also bills on ${others.map(quoted).join(", ")}.`]
      : []),
    ...rivals.map(({ column, of }) => `The column "${headings[of]}" is used, and "${headings[column]}" is left out.`),
  ];
}

function checkMatch({ match, header, headings }: Table, errors: ErrorList): void {
  const fields = match.filter((field) => field !== null);
  const slots = fields.map(slotOf);
  for (const field of fields.filter((each, at) => slots.indexOf(slotOf(each)) !== at))
    errors.add(
      header.number,
      headings[match.lastIndexOf(field)] ?? null,
      `Only one column can be "${labelOf(slotOf(field))}".`,
    );
  const missing = (column: string, what: string, examples: string): void =>
    errors.add(
      header.number,
      column,
      `No column was recognised as ${what}. Head one ${examples}, or match it in the dashboard.`,
    );
  if (!fields.includes("reference")) missing("reference", "the bill's reference", '"Reference" or "Invoice #"');
  if (!fields.some(isAmountField)) missing("amount", "the amount", '"Balance" or "Amount"');
  if (hasBills(match) && typeof readAmount(header.cells[match.findIndex(isAmountField)] ?? "", ".") === "number")
    errors.add(header.number, null, "The file has no row of headings. Add one above the first bill.");
}

/** "INV-1042" and "A-7" have one shape. */
const shapeOf = (reference: string): string => reference.replace(/\p{L}+/gu, "A").replace(/\d+/g, "9");

/** Settles each loose row: a lone remark, a sum with no label, or a bill with something missing. */
async function settleLooseRows(rows: TableRow[], { decimalMark }: FileStyle): Promise<void> {
  const shapes = new Set<string>();
  await eachInTurns(rows, ({ kind, cells }) => {
    if (kind === "bill") shapes.add(shapeOf(textOf(cells.reference)));
  });
  let [sum, subtotal, count, numbered] = [0, 0, 0, 0];
  await eachInTurns(rows, (row) => {
    const cents = readAmount(row.amount, decimalMark);
    const reference = textOf(row.cells.reference);
    if (row.kind === "loose" && row.amount === "") {
      const isReference = reference !== "" && (shapes.has(shapeOf(reference)) || /^\S*\d\S*$/.test(reference));
      row.kind = isReference ? "bill" : "remark";
    } else if (row.kind === "loose") {
      // The same amount as the one row above it is as likely to be a second bill.
      row.kind =
        (cents === sum || cents === subtotal) && (count > 1 || row === rows.at(-1) || subtotal !== sum)
          ? "total"
          : "bill";
    }
    // A total under any other label, such as "Owed in all", is known by its amount and by having no number.
    const isNumbered = /\d/.test(reference);
    if (row.kind === "bill" && reference !== "" && !isNumbered && count > 1 && numbered === count && cents === sum)
      row.kind = "total";
    if (row.kind === "total") subtotal = 0;
    if (row.kind === "bill" && typeof cents === "number")
      [sum, subtotal, count, numbered] = [sum + cents, subtotal + cents, count + 1, numbered + Number(isNumbered)];
  });
}

function notesOn(rows: TableRow[], bills: FileBill[], style: FileStyle, isWhole: boolean): string[] {
  const passedOver = rows.filter(({ kind }) => kind !== "bill").map(({ number }) => number);
  const hidden = rows.filter((row) => row.hidden && row.kind === "bill").map(({ number }) => number);
  const totals = rows.filter(({ kind }) => kind === "total");
  const stated = totals.length === 1 && totals[0] ? readAmount(totals[0].amount, style.decimalMark) : null;
  const sum = bills.reduce((total, { amount }) => total + amount, 0);
  return [
    passedOver.length > 0 && `Left out as totals, titles or footers: ${rowList(passedOver)}.`,
    hidden.length > 0 && `Hidden in Excel, and imported like the rest: ${rowList(hidden)}.`,
    style.orderMatters &&
      style.order === "dayFirst" &&
      "The file's dates have the day first, so 3/4 is read as April 3.",
    style.decimalMark === "," && "The file's amounts have a decimal comma, so 12,50 is read as $12.50.",
    isWhole &&
      typeof stated === "number" &&
      stated !== sum &&
      `The file's own total is ${formatDollars(stated)}, but its rows add up to ${formatDollars(sum)}. Check that none is missing.`,
  ].filter((note) => note !== false);
}

async function readBills(table: Table, options: ReadOptions, file: BillFile): Promise<void> {
  const { errors, bills } = file;
  await refuseTooManyRows(table);
  const rows = await readTableRows(table, errors, (count) => options.onRows?.(count));
  const style = await styleOf(table, rows);
  await settleLooseRows(rows, style);
  const readBill = createBillReader(table, style, options, errors);
  const rowOf = new Map<string, number>();
  await eachInTurns(rows, (row) => {
    const bill = row.kind === "bill" ? readBill(row) : null;
    row.cells = {};
    if (!bill) return;
    const earlier = rowOf.get(bill.reference);
    if (earlier === undefined) {
      rowOf.set(bill.reference, bill.row);
      bills.push(bill);
      return;
    }
    const detail = `${quoted(bill.reference)} is also in row ${earlier}. Each bill needs one row, with a reference of its own.`;
    errors.add(bill.row, headingOf(table, "reference"), detail);
  });
  if (bills.length === 0 && errors.count === 0)
    errors.add(table.header.number, null, "There are no bills under the headings.");
  file.notes.push(...notesOn(rows, bills, style, errors.count === 0));
}

/** The bills in a CSV or Excel file, and all that is wrong with it. It reads no database. */
export async function readBillFile(bytes: Buffer, options: ReadOptions): Promise<BillFile> {
  const file: BillFile = { table: null, sheets: [], bills: [], notes: [], errors: new ErrorList() };
  try {
    const matchHeadings = createMatcher(options.customerKeys, options.layouts);
    const { table, sheets, sheetsOfBills } = await findTable(await openSheets(bytes), matchHeadings, options.sheet);
    file.table = withMatch(table, options.match);
    file.sheets = sheets;
    if (options.isReviewed) {
      file.notes = doubtsAbout(file.table, sheetsOfBills);
      file.table.rivals = [];
    } else if (sheetsOfBills.length > 1 && options.sheet === undefined) {
      throw new UnreadableFile(
        `Several sheets hold bills: ${sheetsOfBills.map(quoted).join(", ")}. Name one in the parameter sheet.`,
      );
    }
    checkMatch(file.table, file.errors);
    if (file.errors.count === 0) await readBills(file.table, options, file);
  } catch (error) {
    if (!(error instanceof UnreadableFile)) throw error;
    file.errors.add(error.row, null, error.message);
  }
  return file;
}
