import { expect, test } from "vitest";
import { retryAfterMs } from "./retry-after";

const NOW = new Date("2026-11-06T08:00:00Z");

test.each([
  [429, "60", undefined, 60_000],
  [503, "Fri, 06 Nov 2026 08:02:00 GMT", undefined, 120_000],
  [503, "Friday, 06-Nov-26 08:02:00 GMT", undefined, 120_000],
  [503, "Fri Nov  6 08:02:00 2026", undefined, 120_000],
  [429, "Fri, 06 Nov 2026 07:00:30 GMT", "Fri, 06 Nov 2026 07:00:00 GMT", 30_000],
  [429, "9".repeat(400), undefined, 3_600_000],
  [429, "Fri, 06 Nov 2026 07:00:00 GMT", undefined, undefined],
  [429, "-5", undefined, undefined],
  [429, "soon", undefined, undefined],
  [429, undefined, undefined, undefined],
  [200, "60", undefined, undefined],
])("a %i with Retry-After %s", (status, asked, date, ms) =>
  expect(retryAfterMs(status, { "retry-after": asked, date }, NOW)).toBe(ms),
);
