import { Line } from "./line";

const MAX_LINES = 1000;

/** Every agent's line. Each starts with a caller on it. Calls are kept in memory, and end with the process. */
export class PhoneLines {
  private readonly lines = new Map<string, Line>();
  /** The agent whose line was secured last, for a phone that names none. */
  latestAgent: string | null = null;

  lineOf(msid: string): Line {
    const line = this.lines.get(msid) ?? new Line(msid);
    // A map keeps the order of insertion, so its first key is the line that has been idle longest.
    this.lines.delete(msid);
    this.lines.set(msid, line);
    if (this.lines.size > MAX_LINES) this.lines.delete(this.lines.keys().next().value ?? msid);
    return line;
  }

  withReference(reference: string): Line | undefined {
    return [...this.lines.values()].find((line) => line.secured?.reference === reference);
  }
}
