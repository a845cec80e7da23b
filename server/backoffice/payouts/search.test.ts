import { expect, test } from "vitest";
import { readPayoutSearch } from "./search";

test.each([
  "4211.37",
  "$4,211.37",
  " $ 4,211.37\u200e\n",
  "+4,211.37",
  "-$4,211.37",
  "(4,211.37)",
  "4,211.37 CR",
  "4,211.37-",
  "USD 4,211.37",
  "US$4211.37",
  "4 211,37",
  "4\u202f211.37",
  "4.211,37",
  "4'211.37",
  "＄４，２１１．３７",
  '"$4,211.37"',
  "12/22/2026 STRIPE TRANSFER ST-K4X9 $4,211.37",
])("%j is one amount", (typed) => {
  expect(readPayoutSearch(typed)).toMatchObject({ amounts: [[421_137, 421_137]], days: [] });
});

test.each([
  ["$4,211", [[421_100, 421_199]]],
  ["4211.3", [[421_130, 421_130]]],
  ["12,500,000.00", [[1_250_000_000, 1_250_000_000]]],
  [
    "421137",
    [
      [42_113_700, 42_113_799],
      [421_137, 421_137],
    ],
  ],
  ["Ana Ruiz", []],
  ["9".repeat(40), []],
])("%j finds the amounts %j", (typed, amounts) => {
  expect(readPayoutSearch(typed).amounts).toEqual(amounts);
});

test.each([
  ["2026-12-22", "2026-12-22"],
  ["12/22/26", "2026-12-22"],
  ["12.22.2026", "2026-12-22"],
  ["3/4/2027", "2027-03-04"],
  ["Dec 22, 2026", "2026-12-22"],
  ["Dec 22", "12-22"],
  ["12-22", "12-22"],
  ["3/4", "03-04"],
])("%j is the day %s", (typed, day) => {
  expect(readPayoutSearch(typed)).toMatchObject({ amounts: [], days: [day] });
});
