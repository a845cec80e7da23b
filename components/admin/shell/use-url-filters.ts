"use client";

import { usePathname, useSearchParams } from "next/navigation";
import { useEffect } from "react";
import { rememberQuery } from "../../staff/last-query";

type Filters<Name extends string> = Partial<Record<Name, string>>;

interface UrlFilters<Name extends string> {
  /** Only those that are set. */
  filters: Filters<Name>;
  cursor: string | undefined;
  isFiltered: boolean;
  /** An empty value removes a filter. Any change returns to the first page. */
  setFilters(changes: Filters<Name | "cursor">, options?: { replace?: boolean }): void;
  clear(): void;
}

/** Changes the URL's query through the History API, which Next.js follows without asking the server. */
export function changeQuery(changes: Filters<string>, { replace = false } = {}): void {
  const url = new URL(location.href);
  for (const [name, value] of Object.entries({ cursor: "", ...changes })) {
    if (value) url.searchParams.set(name, value);
    else url.searchParams.delete(name);
  }
  if (url.href !== location.href) history[replace ? "replaceState" : "pushState"](null, "", url);
}

/** A filter that is repeated in the address is read as one list with commas. */
export function filterIn(query: Pick<URLSearchParams, "getAll">, name: string): string {
  return [...new Set(query.getAll(name))].filter(Boolean).join(",");
}

/** A list's filters and page live in the address, so that it can be shared, reloaded and gone back to. */
export function useUrlFilters<const Name extends string>(names: readonly Name[]): UrlFilters<Name> {
  const [path, query] = [usePathname(), useSearchParams()];
  useEffect(() => rememberQuery(path, query.toString()), [path, query]);
  const given = names.filter((name) => filterIn(query, name));
  return {
    filters: Object.fromEntries(given.map((name) => [name, filterIn(query, name)])) as Filters<Name>,
    cursor: query.get("cursor") || undefined,
    isFiltered: given.length > 0,
    setFilters: changeQuery,
    clear: () => changeQuery(Object.fromEntries(names.map((name) => [name, ""]))),
  };
}
