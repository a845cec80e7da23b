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

const ROWS_AT_ONCE = 500;
/** Without it, Excel does not read the file as UTF-8. */
const BYTE_ORDER_MARK = "\ufeff";

type Cell = string | number | boolean | Date | { cents: number } | null | undefined;

interface ExportedList<Filters, Row> {
  roles: Roles;
  filters: z.ZodObject & z.ZodType<Filters>;
  /** The function that the list's own screen reads with. */
  list(ctx: Context, scope: Scope, filters: Filters, paging: Paging): Promise<Page<Row>>;
  /** By header. */
  columns: Record<string, (row: Row) => Cell>;
  /** The header that names the zone of every time in the file. */
  zonedHeader?: string;
}

export interface Export {
  roles: Roles;
  /** Throws for bad filters before any text is made. Then each chunk is one page, which is read on demand. */
  open(
    ctx: Context,
    scope: Scope,
    query: URLSearchParams,
  ): Promise<{ filters: object; timeZone: string; chunks: AsyncGenerator<string> }>;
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

export function defineExport<Filters extends object, Row>({
  roles,
  filters: schema,
  list,
  columns,
  zonedHeader = "Created",
}: ExportedList<Filters, Row>): Export {
  const readers = Object.values(columns);
  return {
    roles,
    async open(ctx, scope, query) {
      const timeZone = await reportingZone(ctx, scope.merchantId);
      const { data: filters, error } = (schema as z.ZodType<Filters>).safeParse(readQuery(schema, query));
      const issue = error?.issues[0];
      if (!filters)
        throw invalidField(
          `/query/${issue?.path.join("/")}`,
          `The filter “${issue?.path.join(".")}” can’t be used: ${issue?.message}`,
        );
      const read = (cursor?: string): Promise<Page<Row>> => list(ctx, scope, filters, { limit: ROWS_AT_ONCE, cursor });
      let page = await read();
      async function* chunks(): AsyncGenerator<string> {
        yield (
          BYTE_ORDER_MARK +
          lines([Object.keys(columns).map((header) => (header === zonedHeader ? `${header} (${timeZone})` : header))])
        );
        for (;;) {
          yield lines(page.rows.map((row) => readers.map((cell) => formatCell(cell(row), timeZone))));
          if (!page.next) return;
          page = await read(page.next);
        }
      }
      return { filters, timeZone, chunks: chunks() };
    },
  };
}
