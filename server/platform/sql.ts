import { Prisma } from "@/prisma/generated/client";
import type { Context } from "./context";

export type Sql = Prisma.Sql;
export const { sql, raw, join } = Prisma;

/** A condition, or something falsy where a filter is not set. */
export type Condition = Sql | false | "" | 0 | null | undefined;

export function present(conditions: Condition[]): Sql[] {
  return conditions.filter((condition): condition is Sql => Boolean(condition));
}

export function allOf(conditions: Condition[]): Sql {
  return join([sql`true`, ...present(conditions)], " AND ");
}

/** Any of the conditions. With none, no filter is set. */
export function anyOf(conditions: Sql[]): Condition {
  return conditions.length > 0 && join(conditions, ") OR (", "((", "))");
}

/**
 * Runs unprepared, so that each query is planned for its values: a rare one and a common one want different indexes. It
 * bypasses Prisma, whose casts of enums hide partial indexes from the planner.
 */
export async function select<Row>(ctx: Context, query: Sql): Promise<Row[]> {
  return (await ctx.pool.query(query.text, query.values)).rows;
}

/**
 * For a page of a long read, which has to come from an index in its order. The statistics know nothing of rows that were
 * just stored, and the planner would then sort all of them for each page.
 */
export function selectInIndexOrder<Row>(ctx: Context, query: Sql): Promise<Row[]> {
  return ctx.db.$transaction(async (tx) => {
    // A sort that cannot be avoided then looks so costly that the query would be compiled.
    await tx.$executeRaw`SELECT set_config('enable_sort', 'off', true), set_config('jit', 'off', true)`;
    return tx.$queryRaw<Row[]>(query);
  });
}

/** Makes `%`, `_` and `\` stand for themselves in a LIKE pattern. */
export function escapeLike(text: string): string {
  return text.replace(/[\\%_]/g, "\\$&");
}
