import fc from "fast-check";
import { expect, test } from "vitest";
import { addDays, dayOf, startOfDay, wallClock, hasMonthEnded } from "./calendar";

test("a day starts at its first moment, also where a clock change skips or repeats midnight", () => {
  const zones = [
    "America/Chicago",
    "America/Havana",
    "America/Santiago",
    "Asia/Kathmandu",
    "Pacific/Kiritimati",
    "Pacific/Pago_Pago",
  ];
  fc.assert(
    fc.property(fc.constantFrom(...zones), fc.nat(730), (zone, offset) => {
      const day = addDays("2026-01-01", offset);
      const start = startOfDay(zone, day).getTime();
      expect([dayOf(zone, start - 1), dayOf(zone, start)]).toEqual([addDays(day, -1), day]);
    }),
    { seed: 1, numRuns: 300 },
  );
  expect(wallClock("America/Havana", startOfDay("America/Havana", "2026-03-08"))).toBe("2026-03-08 01:00:00");
  expect(startOfDay("America/Havana", "2026-11-01")).toEqual(new Date("2026-11-01T04:00Z"));
});

test.each([
  [2026, 12, "2026-12-31T18:10:00-06:00", false],
  [2026, 12, "2026-12-31T23:59:59-11:00", false],
  [2026, 12, "2027-01-01T00:00:00-11:00", true],
  [2028, 2, "2028-02-29T23:00:00-10:00", false],
])("the month %i-%i has, at %s, ended in every US zone: %s", (year, month, time, hasEnded) => {
  expect(hasMonthEnded(year, month, new Date(time))).toBe(hasEnded);
});
