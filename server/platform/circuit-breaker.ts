import { addMs, type Clock, SECOND_MS } from "./clock";

/** High enough that a run of bad luck on one endpoint does not refuse other people's payments. */
const FAILURES_TO_OPEN = 50;
const PAUSE_MS = SECOND_MS;

export interface Breaker {
  isOpen(): boolean;
  record(gotReply: boolean): void;
}

/**
 * Opens after a run of calls with no reply. After each pause, one more failure opens it again and one reply closes it.
 */
export function createBreaker(clock: Clock, failuresToOpen = FAILURES_TO_OPEN): Breaker {
  let failures = 0;
  let openUntil: Date | null = null;
  return {
    isOpen: () => openUntil !== null && clock.now() < openUntil,
    record(gotReply) {
      failures = gotReply ? 0 : failures + 1;
      openUntil = failures >= failuresToOpen ? addMs(clock.now(), PAUSE_MS) : null;
    },
  };
}
