import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { type Archive, FileArchive, MemoryArchive } from "./archive";
import { type Change, Journal } from "./journal";
import { Table } from "./table";

/** The journal is rewritten at start once it holds this many changes for each living row. */
const COMPACTION_RATIO = 1.25;

/** The sandbox's state: tables in memory, saved to a journal when there is a folder. */
export class Store {
  private readonly tables = new Map<string, Map<string, unknown>>();
  private readonly archives: Archive[] = [];
  private readonly unsaved = new Map<string, Set<string>>();
  private journal: Journal | undefined;

  constructor(private readonly folder: string | null) {
    if (folder !== null) this.load(folder);
  }

  table<Row>(name: string): Table<Row> {
    return new Table(this.rows(name) as Map<string, Row>, (id) => this.noteChange(name, id));
  }

  archive(name: string): Archive {
    const archive = this.folder === null ? new MemoryArchive() : new FileArchive(join(this.folder, name));
    this.archives.push(archive);
    return archive;
  }

  /** Saves all changes as one. Call it before replying; otherwise it runs when the current task ends. */
  commit(): void {
    if (!this.journal || this.unsaved.size === 0) return;
    const changes: Change[] = [];
    for (const [name, ids] of this.unsaved) {
      const rows = this.rows(name);
      for (const id of ids) changes.push([name, id, rows.get(id) ?? null]);
    }
    this.unsaved.clear();
    // Rows point into the archives, so those are written first.
    for (const archive of this.archives) archive.flush();
    this.journal.append(changes);
  }

  close(): void {
    this.commit();
    this.journal?.close();
    this.journal = undefined;
    for (const archive of this.archives) archive.close();
  }

  private load(folder: string): void {
    mkdirSync(folder, { recursive: true });
    const path = join(folder, "journal.jsonl");
    let changeCount = 0;
    Journal.replay(path, ([name, id, row]) => {
      changeCount += 1;
      if (row === null) this.rows(name).delete(id);
      else this.rows(name).set(id, row);
    });
    this.journal = new Journal(path);
    const rowCount = [...this.tables.values()].reduce((sum, rows) => sum + rows.size, 0);
    if (changeCount > rowCount * COMPACTION_RATIO) this.journal.rewrite(this.everyRow());
  }

  private *everyRow(): Iterable<Change> {
    for (const [name, rows] of this.tables) {
      for (const [id, row] of rows) yield [name, id, row];
    }
  }

  private rows(name: string): Map<string, unknown> {
    let rows = this.tables.get(name);
    if (!rows) this.tables.set(name, (rows = new Map()));
    return rows;
  }

  private noteChange(name: string, id: string): void {
    if (!this.journal) return;
    if (this.unsaved.size === 0) queueMicrotask(() => this.commit());
    this.unsaved.set(name, (this.unsaved.get(name) ?? new Set<string>()).add(id));
  }
}
