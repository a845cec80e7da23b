import { oneOrMoreOf, valuesOf } from "@/server/platform/query";
import { anyOf, type Condition, sql, type Sql } from "@/server/platform/sql";
import { keysOf, METHOD_FILTERS } from "./labels";

export const methodFilter = oneOrMoreOf(keysOf(METHOD_FILTERS), "is not a card brand, CARD or BANK_ACCOUNT");

/** `method` holds what `reported_method` gives. */
export function methodIs(method: Sql, filter: string | string[] | undefined): Condition {
  return anyOf(
    valuesOf(filter).map((each) => (each === "CARD" ? sql`${method} <> 'BANK_ACCOUNT'` : sql`${method} = ${each}`)),
  );
}
