/** Yields each item of a list, and reads a page only when it is needed. */
export async function* paginate<Item>(
  readPage: (cursor: string | undefined) => Promise<{ data: Item[]; next?: string }>,
): AsyncGenerator<Item, void> {
  let cursor: string | undefined;
  do {
    const { data, next } = await readPage(cursor);
    yield* data;
    // Only the cursor is taken from the link, so the token never goes to an address other than baseUrl.
    cursor = next && (new URL(next).searchParams.get("cursor") ?? undefined);
  } while (cursor);
}
