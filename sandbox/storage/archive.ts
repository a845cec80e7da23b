import { closeSync, mkdirSync, openSync, readdirSync, readSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

export type Place = [segment: number, offset: number, bytes: number];

/** Holds large texts that never change and are seldom read, so that they cost no memory and no time at start. */
export interface Archive {
  append(text: string): Place;
  read(place: Place): Buffer;
  /** Frees what was appended before this place, as far as whole segments allow. */
  discardBefore(place: Place | undefined): void;
  flush(): void;
  close(): void;
}

const SEGMENT_BYTES = 64 * 1024 * 1024;
const READ_AHEAD_BYTES = 256 * 1024;

export class FileArchive implements Archive {
  private readonly files = new Map<number, number>();
  private segment: number;
  private size = 0;
  private unwritten: string[] = [];
  private window = { segment: -1, offset: 0, bytes: Buffer.alloc(0) };

  /** Each start opens a new segment, so nothing is ever appended after a torn write. */
  constructor(private readonly folder: string) {
    mkdirSync(folder, { recursive: true });
    this.segment = Math.max(0, ...this.segments()) + 1;
  }

  append(text: string): Place {
    if (this.size >= SEGMENT_BYTES) {
      this.flush();
      this.segment += 1;
      this.size = 0;
    }
    const place: Place = [this.segment, this.size, Buffer.byteLength(text)];
    this.size += place[2];
    this.unwritten.push(text);
    return place;
  }

  read([segment, offset, length]: Place): Buffer {
    const { window } = this;
    const isInWindow =
      window.segment === segment && offset >= window.offset && offset + length <= window.offset + window.bytes.length;
    if (!isInWindow) {
      this.flush();
      const available = segment === this.segment ? this.size - offset : Infinity;
      const bytes = Buffer.allocUnsafe(Math.max(length, Math.min(READ_AHEAD_BYTES, available)));
      const size = readSync(this.file(segment), bytes, 0, bytes.length, offset);
      this.window = { segment, offset, bytes: bytes.subarray(0, size) };
    }
    const start = offset - this.window.offset;
    return this.window.bytes.subarray(start, start + length);
  }

  discardBefore(place: Place | undefined): void {
    const firstKept = place?.[0] ?? this.segment;
    for (const segment of this.segments().filter((number) => number < firstKept)) {
      const file = this.files.get(segment);
      if (file !== undefined) closeSync(file);
      this.files.delete(segment);
      rmSync(this.path(segment));
    }
  }

  flush(): void {
    if (this.unwritten.length === 0) return;
    writeFileSync(this.file(this.segment), this.unwritten.join(""));
    this.unwritten = [];
  }

  close(): void {
    for (const file of this.files.values()) closeSync(file);
    this.files.clear();
  }

  private file(segment: number): number {
    const file = this.files.get(segment) ?? openSync(this.path(segment), "a+", 0o600);
    this.files.set(segment, file);
    return file;
  }

  private path(segment: number): string {
    return join(this.folder, `${segment}.log`);
  }

  private segments(): number[] {
    return readdirSync(this.folder)
      .filter((name) => /^\d+\.log$/.test(name))
      .map((name) => Number.parseInt(name));
  }
}

export class MemoryArchive implements Archive {
  private readonly texts = new Map<number, Buffer>();
  private count = 0;

  append(text: string): Place {
    const bytes = Buffer.from(text);
    this.texts.set(++this.count, bytes);
    return [this.count, 0, bytes.length];
  }

  read([segment]: Place): Buffer {
    return this.texts.get(segment) ?? Buffer.alloc(0);
  }

  discardBefore(place: Place | undefined): void {
    for (const segment of this.texts.keys()) {
      if (place && segment >= place[0]) return;
      this.texts.delete(segment);
    }
  }

  flush(): void {}

  close(): void {}
}
