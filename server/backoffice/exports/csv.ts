import { stringify } from "csv-stringify/sync";
import type { z } from "zod";
import { reportingZone } from "@/server/core/merchants/time-zone";
import { wallClock } from "@/server/platform/calendar";
import type { Context } from "@/server/platform/context";
import type { Page, Paging } from "@/server/platform/paging";
import { invalidField } from "@/server/platform/problems";
import { readQuery } from "@/server/platform/query";
import type { Roles } from "@/server/staff/roles";
import type { Scope } from "@/server/staff/scope";

export const ROWS_AT_ONCE = 500;
/** Without it, Excel does not read the file as UTF-8. */
export const BYTE_ORDER_MARK = "\ufeff";

type Cell = string | number | boolean | Date | { cents: number } | null | undefined;

/** By header. */
export type Columns<Row> = Record<string, (row: Row) => Cell>;

export const dollars = (cents: number | null | undefined): { cents: number } | null =>
  typeof cents === "number" ? { cents } : null;

interface ExportedList<Filters, Row> {
  roles: Roles;
  filters: z.ZodObject & z.ZodType<Filters>;
  /** The function that the list's own screen reads with. */
  list(ctx: Context, scope: Scope, filters: Filters, paging: Paging): Promise<Page<Row>>;
  columns: Columns<Row>;
  /** The header that names the zone of every time in the file. */
  zonedHeader?: string;
  /** Without it, the file is named after the list and today. */
  fileName?: (filters: Filters) => string | undefined;
}

export interface Export {
  roles: Roles;
  /** Throws for bad filters before any text is made. Then each chunk is one page, which is read on demand. */
  open(
    ctx: Context,
    scope: Scope,
    query: URLSearchParams,
  ): Promise<{ filters: object; timeZone: string; chunks: AsyncGenerator<string>; fileName?: string }>;
}

/** A spreadsheet runs text that starts like a formula, also after spaces and in full-width characters. */
function escapeFormula(text: string): string {
  return /^([\t\r\n]|[\s\p{Cf}]*[=+\-@＝＋－＠])/u.test(text) ? `'${text}` : text;
}

function formatCell(cell: Cell, timeZone: string): string {
  if (cell === null || cell === undefined) return "";
  if (cell instanceof Date) return wallClock(timeZone, cell);
  if (typeof cell === "object") return (cell.cents / 100).toFixed(2);
  if (typeof cell === "boolean") return cell ? "Yes" : "No";
  return typeof cell === "string" ? escapeFormula(cell) : String(cell);
}

/** Where a semicolon or tab separates columns, unquoted text after one would start a new cell. */
const lines = (rows: string[][]): string => stringify(rows, { record_delimiter: "windows", quoted_match: /[\r\n\t;]/ });

export function readFilters<Filters>(schema: z.ZodObject & z.ZodType<Filters>, query: URLSearchParams): Filters {
  const { data: filters, error } = (schema as z.ZodType<Filters>).safeParse(readQuery(schema, query));
  if (filters) return filters;
  const issue = error?.issues[0];
  throw invalidField(
    `/query/${issue?.path.join("/")}`,
    `The filter “${issue?.path.join(".")}” can’t be used: ${issue?.message}`,
  );
}

/** A row that is not one of the list's, such as a total. Its cells are given by header. */
export function csvRow(headers: string[], cells: Record<string, Cell>, timeZone: string): string {
  return lines([headers.map((header) => formatCell(cells[header], timeZone))]);
}

/** The header, and then one chunk for each page. */
export async function* csvOf<Row>(
  columns: Columns<Row>,
  pages: AsyncIterable<Row[]>,
  { timeZone, zonedHeader, start = "" }: { timeZone: string; zonedHeader?: string; start?: string },
): AsyncGenerator<string> {
  const readers = Object.values(columns);
  yield (
    start + lines([Object.keys(columns).map((header) => (header === zonedHeader ? `${header} (${timeZone})` : header))])
  );
  for await (const rows of pages)
    yield lines(rows.map((row) => readers.map((cell) => formatCell(cell(row), timeZone))));
}

export function defineExport<Filters extends object, Row>({
  roles,
  filters: schema,
  list,
  columns,
  zonedHeader = "Created",
  fileName,
}: ExportedList<Filters, Row>): Export {
  return {
    roles,
    async open(ctx, scope, query) {
      const timeZone = await reportingZone(ctx, scope.merchantId);
      const filters = readFilters(schema, query);
      const read = (cursor?: string): Promise<Page<Row>> => list(ctx, scope, filters, { limit: ROWS_AT_ONCE, cursor });
      let page = await read();
      async function* pages(): AsyncGenerator<Row[]> {
        for (;;) {
          yield page.rows;
          if (!page.next) return;
          page = await read(page.next);
        }
      }
      const chunks = csvOf(columns, pages(), { timeZone, zonedHeader, start: BYTE_ORDER_MARK });
      return { filters, timeZone, chunks, fileName: fileName?.(filters) };
    },
  };
}
