import { text } from "@/server/platform/fields";
import { type Condition, sql, type Sql } from "@/server/platform/sql";
import { NO_AGENT } from "./labels";

/** An agent's user id, or `NO_AGENT`. It takes one value, because an id can hold a comma. */
export const agentFilter = text(1, 50).optional();

export function agentIs(userId: Sql, filter: string | undefined): Condition {
  return filter && (filter === NO_AGENT ? sql`${userId} IS NULL` : sql`${userId} = ${filter}`);
}
