import { expect, test } from "vitest";
import { createBreaker } from "./circuit-breaker";
import { systemClock } from "./clock";

test("the breaker opens after a run of failures, lets a call through after a pause, and closes on a reply", () => {
  let nowMs = 0;
  const breaker = createBreaker({ ...systemClock, now: () => new Date(nowMs) }, 3);
  const isOpenAfter = (...replies: boolean[]) => (
    replies.forEach((gotReply) => breaker.record(gotReply)),
    breaker.isOpen()
  );

  expect(isOpenAfter(false, false, true, false, false)).toBe(false);
  expect(isOpenAfter(false)).toBe(true);
  nowMs += 1000;
  expect([breaker.isOpen(), isOpenAfter(false)]).toEqual([false, true]);
  nowMs += 1000;
  expect(isOpenAfter(true, false)).toBe(false);
});
