import { MAX_LISTED_ERRORS } from "./limits";

export interface ImportError {
  /** As a spreadsheet numbers it. Null if the fault is the whole file's. */
  row: number | null;
  /** The column's heading in the file. */
  column: string | null;
  detail: string;
}

/** A fault after which no more of the file can be read. It may quote the file, so it must never be logged. */
export class UnreadableFile extends Error {
  constructor(
    detail: string,
    readonly row: number | null = null,
  ) {
    super(detail);
  }
}

/** What is wrong with one cell. */
export class Fault {
  constructor(readonly detail: string) {}
}

export class ErrorList {
  count = 0;
  private readonly errors: ImportError[] = [];

  add(row: number | null, column: string | null, detail: string): void {
    if (++this.count <= MAX_LISTED_ERRORS) this.errors.push({ row, column, detail });
  }

  list(): ImportError[] {
    return this.errors.toSorted((a, b) => (a.row ?? 0) - (b.row ?? 0));
  }
}

export function quoted(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 40).toWellFormed()}…` : text}"`;
}
