import type { Table } from "../../storage/table";
import { noSuch } from "../errors";

export interface Stored {
  id: string;
  created: number;
  /** The order of creation within the collection, given when the row is first saved. */
  seq?: number;
}

/** The first index whose row passes a test that, once passed, holds for all later rows. */
export function firstIndexWhere<Row>(rows: readonly Row[], passes: (row: Row) => boolean): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (passes(rows[middle] as Row)) high = middle;
    else low = middle + 1;
  }
  return low;
}

export function positionOf(rows: readonly Stored[], row: Stored): number {
  return firstIndexWhere(rows, (other) => (other.seq ?? 0) >= (row.seq ?? 0));
}

/** The objects of one kind, oldest first, with an index on each field that lists filter by. */
export class Collection<Row extends Stored, Indexed extends keyof Row = never> {
  readonly all: Row[];
  private readonly indexes: Map<Indexed, Map<unknown, Row[]>>;

  constructor(
    readonly kind: string,
    private readonly table: Table<Row>,
    indexed: Indexed[] = [],
  ) {
    this.all = [...table.values()].sort((a, b) => (a.seq ?? 0) - (b.seq ?? 0));
    this.indexes = new Map(indexed.map((field) => [field, new Map()]));
    for (const row of this.all) this.index(row);
  }

  find(id: string | undefined): Row | undefined {
    return id === undefined ? undefined : this.table.get(id);
  }

  /** Throws Stripe's error for an unknown id; `param` names the parameter that it came in. */
  get(id: string, param?: string): Row {
    const row = this.table.get(id);
    if (!row) throw noSuch(this.kind, id, param);
    return row;
  }

  save(row: Row): Row {
    if (row.seq === undefined) {
      row.seq = (this.all.at(-1)?.seq ?? 0) + 1;
      this.all.push(row);
    }
    this.table.put(row.id, row);
    this.index(row);
    return row;
  }

  /** Rows that have, or once had, this value in the field; all rows when there is no value. */
  candidates(field: Indexed, value: string | undefined): readonly Row[] {
    return value === undefined ? this.all : (this.indexes.get(field)?.get(value) ?? []);
  }

  /** Puts the rows in order again, and saves them, after their times were changed. */
  sortByTime(): void {
    const rows = this.all.splice(0).sort((a, b) => a.created - b.created);
    for (const index of this.indexes.values()) index.clear();
    for (const row of rows) this.save(Object.assign(row, { seq: undefined }));
  }

  /** Only for collections without indexes. */
  deleteCreatedBefore(time: number): void {
    const count = firstIndexWhere(this.all, (row) => row.created >= time);
    for (const row of this.all.splice(0, count)) this.table.delete(row.id);
  }

  private index(row: Row): void {
    for (const [field, index] of this.indexes) {
      if (row[field] === undefined) continue;
      const rows = index.get(row[field]);
      if (!rows) {
        index.set(row[field], [row]);
        continue;
      }
      const position = positionOf(rows, row);
      if (rows[position] !== row) rows.splice(position, 0, row);
    }
  }
}
