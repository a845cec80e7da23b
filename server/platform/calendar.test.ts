import fc from "fast-check";
import { expect, test } from "vitest";
import { addDays, dayOf, startOfDay, wallClock } from "./calendar";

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
