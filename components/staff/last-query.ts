/** The query with which each list was last seen, so that a link back from a result keeps its search. A sign-out drops it. */
const lastQueries = new Map<string, string>();

export function rememberQuery(path: string, query: string): void {
  lastQueries.set(path, query);
}

export function asLastSeen(path: string): string {
  const query = lastQueries.get(path);
  return query ? `${path}?${query}` : path;
}
