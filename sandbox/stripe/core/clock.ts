import type { Table } from "../../storage/table";

export const HOUR_SECONDS = 3600;
export const DAY_SECONDS = 24 * HOUR_SECONDS;

/** The last midnight UTC, in Unix seconds like `time`. */
export function startOfDay(time: number): number {
  return time - (time % DAY_SECONDS);
}

/** The processor's time: real time plus however far it has been moved. */
export class Clock {
  private pretendedMs: number | undefined;

  constructor(private readonly state: Table<number>) {}

  get offsetMs(): number {
    return this.state.get("offsetMs") ?? 0;
  }

  nowMs(): number {
    return this.pretendedMs ?? Date.now() + this.offsetMs;
  }

  /** Unix seconds, as in `created`. */
  now(): number {
    return Math.floor(this.nowMs() / 1000);
  }

  /** Does something synchronous as if at another time. */
  asOf<Result>(time: number, act: () => Result): Result {
    this.pretendedMs = time * 1000;
    try {
      return act();
    } finally {
      this.pretendedMs = undefined;
    }
  }

  advanceMs(ms: number): void {
    if (ms > 0) this.state.put("offsetMs", this.offsetMs + ms);
  }
}
