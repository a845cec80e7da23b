import { stringify } from "csv-stringify/sync";
import type { z } from "zod";
import { wallClock } from "@/server/platform/calendar";
import type { Context } from "@/server/platform/context";
import type { Page } from "@/server/platform/paging";
import { invalidField } from "@/server/platform/problems";
import type { Roles } from "@/server/staff/roles";
import type { Scope } from "@/server/staff/scope";
import type { Paging } from "../lists/read-list";

const ROWS_AT_ONCE = 500;
/** Without it, Excel does not read the file as UTF-8. */
const BYTE_ORDER_MARK = "\ufeff";

type Cell = string | number | boolean | Date | { cents: number } | null | undefined;

interface ExportedList<Filters, Row> {
  roles: Roles;
  filters: z.ZodType<Filters>;
  /** The function that the page itself is read with. */
  list(ctx: Context, scope: Scope, filters: Filters, paging: Paging): Promise<Page<Row>>;
  /** By header. */
  columns: Record<string, (row: Row) => Cell>;
}

export interface Export {
  roles: Roles;
  /** Throws for bad filters before any text is made. Then each piece is one page, read only when it is asked for. */
  open(
    ctx: Context,
    scope: Scope,
    query: Record<string, string>,
  ): Promise<{ filters: object; pieces: AsyncGenerator<string> }>;
}

/** A spreadsheet runs text that starts like a formula, also after spaces and in full-width characters. */
function asText(text: string): string {
  return /^([\t\r\n]|[\s\p{Cf}]*[=+\-@＝＋－＠])/u.test(text) ? `'${text}` : text;
}

function written(cell: Cell, timeZone: string): string {
  if (cell === null || cell === undefined) return "";
  if (cell instanceof Date) return wallClock(timeZone, cell);
  if (typeof cell === "object") return (cell.cents / 100).toFixed(2);
  if (typeof cell === "boolean") return cell ? "Yes" : "No";
  return typeof cell === "string" ? asText(cell) : String(cell);
}

/** Where a semicolon or tab separates columns, unquoted text after one would start a new cell. */
const lines = (rows: string[][]): string => stringify(rows, { record_delimiter: "windows", quoted_match: /[\r\n\t;]/ });

export function defineExport<Filters extends object, Row>({
  roles,
  filters: schema,
  list,
  columns,
}: ExportedList<Filters, Row>): Export {
  const readers = Object.values(columns);
  return {
    roles,
    async open(ctx, scope, query) {
      const { timeZone } = ctx.settings;
      const { data: filters, error } = schema.safeParse(query);
      const fault = error?.issues[0];
      if (!filters)
        throw invalidField(
          `/query/${fault?.path.join("/")}`,
          `The filter “${fault?.path.join(".")}” can’t be used: ${fault?.message}`,
        );
      const read = (cursor?: string): Promise<Page<Row>> => list(ctx, scope, filters, { limit: ROWS_AT_ONCE, cursor });
      let page = await read();
      // An empty list still names the zone of its days.
      const isTime = (header: string): boolean =>
        header === "Created" || page.rows.some((row) => columns[header]?.(row) instanceof Date);
      async function* pieces(): AsyncGenerator<string> {
        yield (
          BYTE_ORDER_MARK +
          lines([Object.keys(columns).map((header) => (isTime(header) ? `${header} (${timeZone})` : header))])
        );
        for (;;) {
          yield lines(page.rows.map((row) => readers.map((cell) => written(cell(row), timeZone))));
          if (!page.next) return;
          page = await read(page.next);
        }
      }
      return { filters, pieces: pieces() };
    },
  };
}
