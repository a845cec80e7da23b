import { quoted, UnreadableFile } from "./errors";
import { type ColumnMatch, isAmountField } from "./fields";
import { type Row, type Sheet, textOf } from "./files/sheet";
import type { Matched } from "./headings";

/** Finds the sheet or the delimiter, and the row of headings under whatever titles it has. */

const ROWS_SEARCHED = 40;

export interface Table extends Matched {
  sheet: Sheet;
  header: Row;
  headings: string[];
  titles: Row[];
  /** The first rows under the header. */
  opening: Row[];
}

export const hasBills = (match: ColumnMatch): boolean => match.includes("reference") && match.some(isAmountField);

async function firstRows(sheet: Sheet): Promise<Row[]> {
  const rows: Row[] = [];
  try {
    for await (const batch of sheet.rows()) if (rows.push(...batch) >= ROWS_SEARCHED) break;
  } catch (error) {
    // A fault further down is met again when the table is read. With the wrong delimiter it may be no fault at all.
    if (rows.length === 0 && (sheet.name !== null || !(error instanceof UnreadableFile))) throw error;
  }
  return rows.slice(0, ROWS_SEARCHED);
}

/** Known headings count most, and then any words, since a row of bills has numbers where the header has none. */
function likenessToHeader({ match, headings }: Pick<Table, "match" | "headings">): number {
  const words = headings.filter((heading) => /\p{L}/u.test(heading)).length;
  return (hasBills(match) ? 1000 : 0) + 3 * match.filter(Boolean).length + words;
}

function best(tables: Table[]): Table | undefined {
  return tables.toSorted((a, b) => likenessToHeader(b) - likenessToHeader(a))[0];
}

async function tableIn(sheet: Sheet, matchHeadings: (headings: string[]) => Matched): Promise<Table | undefined> {
  const rows = await firstRows(sheet);
  return best(
    rows.map((header, at) => {
      const headings = header.cells.map((cell) => textOf(cell).slice(0, 100).replace(/\s+/g, " "));
      return {
        sheet,
        header,
        headings,
        titles: rows.slice(0, at),
        opening: rows.slice(at + 1),
        ...matchHeadings(headings),
      };
    }),
  );
}

export interface Found {
  table: Table;
  /** The names of a workbook's sheets that hold anything. */
  sheets: string[];
  sheetsOfBills: string[];
}

export async function findTable(
  sheets: Sheet[],
  matchHeadings: (headings: string[]) => Matched,
  sheetName?: string,
): Promise<Found> {
  const tables: Table[] = [];
  for (const sheet of sheets)
    tables.push(...[await tableIn(sheet, matchHeadings)].filter((each) => each !== undefined));
  const names = tables.flatMap(({ sheet }) => sheet.name ?? []);
  const sheetsOfBills = tables.flatMap(
    ({ sheet, match, opening }) => (hasBills(match) && opening.length > 0 && sheet.name) || [],
  );
  if (sheetName !== undefined && names.length > 0) {
    const table = tables.find(({ sheet }) => sheet.name === sheetName);
    if (table) return { table, sheets: names, sheetsOfBills };
    throw new UnreadableFile(`The workbook has no sheet ${quoted(sheetName)}. It has ${names.map(quoted).join(", ")}.`);
  }
  const table = best(tables);
  if (!table) {
    // Whatever kept the first row of a text from being read is the cause.
    for await (const _ of sheets[0]?.rows() ?? []);
    throw new UnreadableFile("The file is empty.");
  }
  return { table: tables.find(({ sheet }) => sheet.name === sheetsOfBills[0]) ?? table, sheets: names, sheetsOfBills };
}
