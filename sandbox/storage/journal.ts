import { closeSync, existsSync, fsyncSync, openSync, readSync, renameSync, truncateSync, writeFileSync } from "node:fs";

/** A table's name, a row's id, and the row, or null once it is deleted. */
export type Change = [table: string, id: string, row: unknown];

const READ_BYTES = 256 * 1024;
const CHANGES_PER_REWRITTEN_LINE = 500;
const NEWLINE = 10;

/**
 * An append-only file with one line of changes per commit, so a commit is there whole or not at all.
 * Writes reach the operating system before a reply does, which outlasts kill -9; they are not synced to the disk.
 */
export class Journal {
  private file: number;

  constructor(private readonly path: string) {
    this.file = openSync(path, "a", 0o600);
  }

  /** Reads every commit, and cuts off a last line that a crash left unfinished. */
  static replay(path: string, apply: (change: Change) => void): void {
    if (!existsSync(path)) return;
    const wholeBytes = readLines(path, (line, number) => parseLine(line, `${path}:${number}`).forEach(apply));
    truncateSync(path, wholeBytes);
  }

  append(changes: Change[]): void {
    writeFileSync(this.file, `${JSON.stringify(changes)}\n`);
  }

  /** Replaces the history by the rows as they are now. */
  rewrite(changes: Iterable<Change>): void {
    const draftPath = `${this.path}.new`;
    closeSync(this.file);
    this.file = openSync(draftPath, "w", 0o600);
    const batch: Change[] = [];
    for (const change of changes) {
      if (batch.push(change) === CHANGES_PER_REWRITTEN_LINE) this.append(batch.splice(0));
    }
    this.append(batch);
    fsyncSync(this.file);
    renameSync(draftPath, this.path);
  }

  close(): void {
    closeSync(this.file);
  }
}

function parseLine(line: string, place: string): Change[] {
  try {
    return JSON.parse(line) as Change[];
  } catch {
    throw new Error(`The journal is damaged at ${place}. Restore it, or delete its folder to start empty.`);
  }
}

/** Returns the length in bytes of the complete lines. */
function readLines(path: string, take: (line: string, number: number) => void): number {
  const file = openSync(path, "r");
  const chunk = Buffer.allocUnsafe(READ_BYTES);
  let rest = Buffer.alloc(0);
  let wholeBytes = 0;
  let number = 0;
  try {
    for (let size = readSync(file, chunk); size > 0; size = readSync(file, chunk)) {
      const bytes = Buffer.concat([rest, chunk.subarray(0, size)]);
      let start = 0;
      for (let end = bytes.indexOf(NEWLINE); end >= 0; end = bytes.indexOf(NEWLINE, start)) {
        take(bytes.toString("utf8", start, end), ++number);
        start = end + 1;
      }
      wholeBytes += start;
      rest = bytes.subarray(start);
    }
    return wholeBytes;
  } finally {
    closeSync(file);
  }
}
