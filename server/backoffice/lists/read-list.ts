import { z } from "zod";
import { reportingZone } from "@/server/core/merchants/time-zone";
import type { Context } from "@/server/platform/context";
import { dayRange, timeRangeOf } from "@/server/platform/day-range";
import { searchText } from "@/server/platform/fields";
import { type Keyed, type Page, type Paging, pastCursor, readPage, type Window } from "@/server/platform/paging";
import { allOf, type Condition, join, raw, select, sql, type Sql } from "@/server/platform/sql";
import { type Searchable, searchConditions } from "./search-plan";

/** What every list can be filtered by. */
export const listFilters = dayRange.extend({ q: searchText.optional() });
type ListFilters = z.output<typeof listFilters>;

export interface List<Row> extends Searchable {
  filters: ListFilters;
  load(ids: string[]): Promise<Row[]>;
}

/** Each search condition is a query of its own, so that each can use its own index and stop at one page. */
function pageQuery(table: string, where: Condition[], matches: Sql[], window: Window): Sql {
  const direction = raw(window.orderBy[0].createdAt);
  const onePage = sql`ORDER BY "createdAt" ${direction}, id ${direction} LIMIT ${window.take}`;
  const parts = matches.map(
    (match) =>
      sql`(SELECT t.id, t."createdAt" FROM ${raw(table)} t WHERE ${allOf([...where, pastCursor(window.where), match])} ${onePage})`,
  );
  return sql`SELECT id FROM (${join(parts, " UNION ")}) found ${onePage}`;
}

async function conditionsOf<Row>(ctx: Context, list: List<Row>): Promise<{ where: Condition[]; matches: Sql[] }> {
  const { merchantId, filters } = list;
  const { gte, lt } = timeRangeOf(await reportingZone(ctx, merchantId), filters);
  const where = [...list.where, gte && sql`t."createdAt" >= ${gte}`, lt && sql`t."createdAt" < ${lt}`];
  const matches = filters.q ? await searchConditions(ctx, { ...list, where }, filters.q) : [sql`true`];
  return { where, matches };
}

/** A query for `columns` of a list's rows, whatever their page, which stops after `max`. `columns` must hold the id. */
export async function allRowsOf<Row>(ctx: Context, list: List<Row>, columns: Sql, max: number): Promise<Sql> {
  const { where, matches } = await conditionsOf(ctx, list);
  const parts = matches.map(
    (match) => sql`(SELECT ${columns} FROM ${raw(list.table)} t WHERE ${allOf([...where, match])} LIMIT ${max})`,
  );
  return join(parts, " UNION ");
}

/** One page of a list, newest first. Its export reads the same pages. */
export async function readList<Row extends Keyed>(ctx: Context, list: List<Row>, paging: Paging): Promise<Page<Row>> {
  const { table, merchantId, filters } = list;
  const { where, matches } = await conditionsOf(ctx, list);
  return readPage(ctx, { ...paging, filters: { ...filters, table, merchantId } }, async (window) => {
    const ids = (await select<{ id: string }>(ctx, pageQuery(table, where, matches, window))).map(({ id }) => id);
    const loaded = new Map((ids.length > 0 ? await list.load(ids) : []).map((row) => [row.id, row]));
    return ids.flatMap((id) => loaded.get(id) ?? []);
  });
}

export function ofMerchant(merchantId: string | null | undefined): Condition {
  return merchantId && sql`t."merchantId" = ${merchantId}`;
}
