import { expect, test } from "vitest";
import { createBreaker } from "./circuit-breaker";
import { systemClock } from "./clock";

test("the breaker opens after a run of failures, lets a call through after a pause, and closes on an answer", () => {
  let nowMs = 0;
  const breaker = createBreaker({ ...systemClock, now: () => new Date(nowMs) }, 3);
  const isOpenAfter = (...answers: boolean[]) => (
    answers.forEach((answered) => breaker.record(answered)),
    breaker.isOpen()
  );

  expect(isOpenAfter(false, false, true, false, false)).toBe(false);
  expect(isOpenAfter(false)).toBe(true);
  nowMs += 1000;
  expect([breaker.isOpen(), isOpenAfter(false)]).toEqual([false, true]);
  nowMs += 1000;
  expect(isOpenAfter(true, false)).toBe(false);
});
