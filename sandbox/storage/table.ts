/** Rows by id, in the order in which they were first put. A row changed in place must be put again to be saved. */
export class Table<Row> {
  constructor(
    private readonly rows: Map<string, Row>,
    private readonly changed: (id: string) => void,
  ) {}

  get size(): number {
    return this.rows.size;
  }

  get(id: string): Row | undefined {
    return this.rows.get(id);
  }

  put(id: string, row: Row): void {
    this.rows.set(id, row);
    this.changed(id);
  }

  delete(id: string): void {
    if (this.rows.delete(id)) this.changed(id);
  }

  values(): IterableIterator<Row> {
    return this.rows.values();
  }

  entries(): IterableIterator<[string, Row]> {
    return this.rows.entries();
  }
}
