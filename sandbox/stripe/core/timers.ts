import type { Table } from "../../storage/table";
import type { Clock } from "./clock";
import { firstIndexWhere } from "./collection";

export type TimerKind =
  | "lapse_hold"
  | "settle_debit"
  | "end_microdeposits"
  | "settle_refund"
  | "warn_of_fraud"
  | "open_dispute"
  | "decide_dispute"
  | "pay_out"
  | "advance_payout";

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
  /** While the clock is being moved: where it will stop, and the timers on the way, latest first. */
  private moving: { untilMs: number; due: Timer[] } | undefined;

  constructor(
    private readonly table: Table<Timer>,
    private readonly clock: Clock,
  ) {}

  set(kind: TimerKind, subject: string, afterSeconds: number): void {
    this.setAt(kind, subject, this.clock.nowMs() + afterSeconds * 1000);
  }

  setAt(kind: TimerKind, subject: string, dueMs: number): void {
    const timer = { kind, subject, dueMs };
    this.table.put(`${kind}:${subject}`, timer);
    if (this.moving && dueMs <= this.moving.untilMs) {
      const position = firstIndexWhere(this.moving.due, (other) => other.dueMs <= dueMs);
      this.moving.due.splice(position, 0, timer);
    } else this.earliestMs = Math.min(this.earliestMs, dueMs);
  }

  has(kind: TimerKind, subject: string): boolean {
    return this.table.get(`${kind}:${subject}`) !== undefined;
  }

  clear(kind: TimerKind, subject: string): void {
    this.table.delete(`${kind}:${subject}`);
  }

  /** Moves the clock on, stopping at each timer on the way so that its change bears the right time. */
  advance(byMs: number, fire: (timer: Timer) => void): void {
    const finalOffsetMs = this.clock.offsetMs + byMs;
    const untilMs = this.clock.nowMs() + byMs;
    const due = this.earliestMs <= untilMs ? this.takeDue(untilMs) : [];
    this.moving = { untilMs, due };
    try {
      for (let timer = due.pop(); timer; timer = due.pop()) {
        if (this.table.get(`${timer.kind}:${timer.subject}`) !== timer) continue;
        this.clear(timer.kind, timer.subject);
        this.clock.advanceMs(timer.dueMs - this.clock.nowMs());
        fire(timer);
      }
    } finally {
      this.moving = undefined;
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
    return due.sort((a, b) => a.dueMs - b.dueMs).reverse();
  }
}
