import { createHash } from "node:crypto";
import { type Context, perContext } from "./context";
import { Problem } from "./problems";
import { deriveKey, seal, unseal } from "./secrets";
import { allOf, type Condition, raw, sql, type Sql } from "./sql";

/** Keyset paging over (createdAt, id), in both directions. A deep page costs what the first does. */

export interface Keyed {
  createdAt: Date;
  id: string;
}

export interface Paging {
  limit: number;
  cursor?: string;
}

export interface PageRequest extends Paging {
  /** Whatever selects the rows, the merchant included. A cursor works only with the same filters. */
  filters: object;
  oldestFirst?: boolean;
}

export interface Page<Row> {
  rows: Row[];
  prev: string | null;
  next: string | null;
}

type Range<T> = { lt: T } | { gt: T };

/** Prisma arguments for one page. Combine `where` with the list's own through AND. */
export interface Window {
  where: { createdAt?: { lte: Date } | { gte: Date }; OR?: [{ createdAt: Range<Date> }, { id: Range<string> }] };
  orderBy: [{ createdAt: "asc" | "desc" }, { id: "asc" | "desc" }];
  take: number;
}

interface Cursor extends Keyed {
  towards: "older" | "newer";
}

const keyOf = perContext("cursor-key", (ctx) => deriveKey(ctx.settings.secret, "cursors"));

function digest(filters: object): string {
  const pairs = Object.entries(filters).filter(([, value]) => value !== undefined);
  const canonical = JSON.stringify(pairs.toSorted(([a], [b]) => a.localeCompare(b)));
  return createHash("sha256").update(canonical).digest("base64url").slice(0, 12);
}

function encode(ctx: Context, filters: object, towards: Cursor["towards"], row: Keyed): string {
  return seal(keyOf(ctx), [digest(filters), towards, row.createdAt.getTime(), row.id].join(" "));
}

function decode(ctx: Context, filters: object, text: string): Cursor {
  try {
    const [filterDigest, towards, time, id = ""] = unseal(keyOf(ctx), text).split(" ");
    if (filterDigest === digest(filters))
      return { towards: towards === "newer" ? towards : "older", createdAt: new Date(Number(time)), id };
  } catch {
    // An altered cursor gets the same error as a cursor of another list.
  }
  const problem = new Problem("invalid-cursor");
  problem.extras.errors = [{ instance: "/query/cursor", detail: problem.message }];
  throw problem;
}

function windowFrom(cursor: Cursor | null, onwards: Cursor["towards"], take: number): Window {
  const order = (cursor?.towards ?? onwards) === "newer" ? "asc" : "desc";
  const orderBy: Window["orderBy"] = [{ createdAt: order }, { id: order }];
  if (!cursor) return { where: {}, orderBy, take };
  const { createdAt, id } = cursor;
  // The plain bound on createdAt lets the index start at the cursor; the OR only settles ties.
  return order === "desc"
    ? {
        where: { createdAt: { lte: createdAt }, OR: [{ createdAt: { lt: createdAt } }, { id: { lt: id } }] },
        orderBy,
        take,
      }
    : {
        where: { createdAt: { gte: createdAt }, OR: [{ createdAt: { gt: createdAt } }, { id: { gt: id } }] },
        orderBy,
        take,
      };
}

/** A window's condition in SQL, on the rows `t`. */
export function pastCursor({ OR: edge }: Window["where"]): Condition {
  if (!edge) return null;
  const [{ createdAt }, { id }] = edge;
  const [time, lastId] = [Object.values(createdAt)[0], Object.values(id)[0]];
  return sql`(t."createdAt", t.id) ${raw("lt" in id ? "<" : ">")} (${time}::timestamptz, ${lastId}::uuid)`;
}

/** Selects a window of the rows that meet `where`, from a FROM item that is named `t`. */
export function onePageSql(from: Sql, where: Sql, window: Window): Sql {
  const direction = raw(window.orderBy[0].createdAt);
  return sql`
    SELECT * FROM ${from} WHERE ${allOf([where, pastCursor(window.where)])}
    ORDER BY t."createdAt" ${direction}, t.id ${direction} LIMIT ${window.take}`;
}

export async function readPage<Row extends Keyed>(
  ctx: Context,
  { limit, cursor: text, filters, oldestFirst }: PageRequest,
  read: (window: Window) => Promise<Row[]>,
): Promise<Page<Row>> {
  const cursor = text ? decode(ctx, filters, text) : null;
  const [onwards, back] = oldestFirst ? (["newer", "older"] as const) : (["older", "newer"] as const);
  const found = await read(windowFrom(cursor, onwards, limit + 1));
  const hasMore = found.length > limit;
  const isBackwards = cursor?.towards === back;
  const rows = isBackwards ? found.slice(0, limit).reverse() : found.slice(0, limit);
  const [first, last] = [rows[0], rows.at(-1)];
  return {
    rows,
    prev: first && (isBackwards ? hasMore : cursor) ? encode(ctx, filters, back, first) : null,
    next: last && (isBackwards || hasMore) ? encode(ctx, filters, onwards, last) : null,
  };
}

/** A list that can also be counted, which costs more and is done only on request. */
export interface Listing<Row> extends Page<Row> {
  count(): Promise<number>;
}

export interface ListQuery extends Paging {
  sort?: "createdAt" | "-createdAt";
  createdFrom?: Date;
  createdTo?: Date;
}

export function createdBetween({ createdFrom, createdTo }: ListQuery): { createdAt: { gte?: Date; lte?: Date } } {
  return { createdAt: { gte: createdFrom, lte: createdTo } };
}

/** A merchant's list, tied to its name and to every filter in `query`. */
export async function readListing<Row extends Keyed>(
  ctx: Context,
  owner: { list: string; merchantId: string | null },
  { limit, cursor, sort, ...filters }: ListQuery,
  source: { read(window: Window): Promise<Row[]>; count(): Promise<number> },
): Promise<Listing<Row>> {
  // The usual order adds nothing to the filters, so that a cursor outlasts an upgrade.
  const oldestFirst = sort === "createdAt" || undefined;
  const page = await readPage(
    ctx,
    { limit, cursor, oldestFirst, filters: { ...filters, ...owner, oldestFirst } },
    (window) => source.read(window),
  );
  return { ...page, count: () => source.count() };
}
