import type { Context } from "@/server/platform/context";
import { allOf, anyOf, type Condition, join, raw, select, sql, type Sql } from "@/server/platform/sql";
import { agentsNamedBy } from "./agents";
import { readSearch, type Search } from "./search";
import { wordsOf } from "./search-words";

/** A word with more matches than this is a common one. */
const MAX_CANDIDATES = 500;

export interface Searchable {
  /** Its alias in `where` and `search` is `t`. */
  table: "payments" | "refunds" | "disputes" | "customers" | "patient_bills";
  merchantId: string | null | undefined;
  where: Condition[];
  /** Conditions of which any one makes a row match one word. */
  search(search: Search): Sql[];
}

/** The rows that match a word, or null if it is common. */
async function candidatesOf(ctx: Context, { table, where }: Searchable, matches: Sql[]): Promise<string[] | null> {
  const parts = matches.map((match) => sql`(SELECT t.id FROM ${raw(table)} t WHERE ${allOf([...where, match])})`);
  const rows = await select<{ id: string }>(ctx, sql`${join(parts, " UNION ALL ")} LIMIT ${MAX_CANDIDATES + 1}`);
  return rows.length > MAX_CANDIDATES ? null : rows.map(({ id }) => id);
}

/**
 * The planner can't tell which word is rare, since each could be one of many things. So words are looked up until one
 * is rare, and its few rows are checked against the others.
 */
async function allWordsMatch(ctx: Context, list: Searchable, words: Sql[][]): Promise<Sql[]> {
  const others = (word: Sql[]): Sql => allOf(words.filter((each) => each !== word).map(anyOf));
  for (const word of words) {
    const ids = await candidatesOf(ctx, list, word);
    if (ids) return ids.length > 0 ? [sql`t.id = ANY(${ids}::uuid[]) AND ${others(word)}`] : [];
  }
  const [first = []] = words;
  return first.map((match) => sql`${match} AND ${others(first)}`);
}

/**
 * Conditions of which any one makes a row match what was typed: the text as a whole, as a reference with spaces would, or
 * each of its words.
 */
export async function searchConditions(ctx: Context, list: Searchable, typed: string): Promise<Sql[]> {
  const merchantId = list.merchantId ?? null;
  const searches = [typed, ...wordsOf(typed)].map((text) => readSearch(text, merchantId));
  const agents = ["customers", "patient_bills"].includes(list.table)
    ? []
    : await agentsNamedBy(ctx, merchantId, searches);
  const [whole, ...words] = searches.map((search, place) => ({ ...search, agents: agents[place] ?? [] }));
  // An agent's name is looked up last, because an agent has many payments.
  const rareFirst = words.toSorted((a, b) => a.agents.length - b.agents.length).map((word) => list.search(word));
  return [...(whole ? list.search(whole) : []), ...(await allWordsMatch(ctx, list, rareFirst))];
}
