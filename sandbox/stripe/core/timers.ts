import type { Table } from "../../storage/table";
import type { Clock } from "./clock";

export type TimerKind =
  "lapse_hold" | "settle_debit" | "end_microdeposits" | "settle_refund" | "open_dispute" | "decide_dispute";

export interface Timer {
  kind: TimerKind;
  /** The id of the object that changes. */
  subject: string;
  dueMs: number;
}

/** Changes that are due later by the processor's clock. An object has at most one timer of each kind. */
export class Timers {
  /** No timer is due before this, which spares most ticks a search. */
  private earliestMs = 0;

  constructor(
    private readonly table: Table<Timer>,
    private readonly clock: Clock,
  ) {}

  set(kind: TimerKind, subject: string, afterSeconds: number): void {
    const dueMs = this.clock.nowMs() + afterSeconds * 1000;
    this.table.put(`${kind}:${subject}`, { kind, subject, dueMs });
    this.earliestMs = Math.min(this.earliestMs, dueMs);
  }

  clear(kind: TimerKind, subject: string): void {
    this.table.delete(`${kind}:${subject}`);
  }

  /** Moves the clock on, stopping at each timer on the way so that its change bears the right time. */
  advance(byMs: number, fire: (timer: Timer) => void): void {
    const finalOffsetMs = this.clock.offsetMs + byMs;
    const untilMs = this.clock.nowMs() + byMs;
    while (this.earliestMs <= untilMs) {
      for (const timer of this.takeDue(untilMs)) {
        if (this.table.get(`${timer.kind}:${timer.subject}`) !== timer) continue;
        this.clear(timer.kind, timer.subject);
        this.clock.advanceMs(timer.dueMs - this.clock.nowMs());
        fire(timer);
      }
    }
    this.clock.advanceMs(finalOffsetMs - this.clock.offsetMs);
  }

  private takeDue(untilMs: number): Timer[] {
    const due: Timer[] = [];
    this.earliestMs = Infinity;
    for (const timer of this.table.values()) {
      if (timer.dueMs <= untilMs) due.push(timer);
      else this.earliestMs = Math.min(this.earliestMs, timer.dueMs);
    }
    return due.sort((a, b) => a.dueMs - b.dueMs);
  }
}
