import { expect, test } from "vitest";
import { newLine, readLines, totalsSoFar, type TypedLine } from "./typed-lines";

const line = (more: Partial<TypedLine> = {}) => ({ ...newLine(0), description: "Visit", amount: "40", ...more });

test("typed lines are read as cents and dates, and zero is a fair eligible amount", () => {
  const typed = [line({ serviceDate: "3/9/2027", quantity: "2" }), line({ eligibleAmount: "$0.00" })];
  expect(readLines(typed)).toMatchObject([
    { amount: 4000, eligibleAmount: undefined, serviceDate: "2027-03-09", quantity: 2 },
    { amount: 4000, eligibleAmount: 0, serviceDate: undefined },
  ]);
});

test.each([
  ["description", " "],
  ["amount", "6,95"],
  ["eligibleAmount", "40.01"],
  ["quantity", "1.5"],
  ["serviceDate", "2/30/2027"],
  ["serviceDate", "13/1/2027"],
  ["serviceDate", "soon"],
])("a line whose %s is “%s” is refused by its place", (name, typed) => {
  expect(() => readLines([line(), line({ [name]: typed })])).toThrow(
    expect.objectContaining({ field: `lineItems.1.${name}` }),
  );
});

test("the totals follow each line's category, unless its eligible part is typed", () => {
  const lines = [line(), line({ category: "OTHER" }), line({ eligibleAmount: "15" }), line({ amount: "" })];
  expect(totalsSoFar(lines)).toEqual({ amount: 12_000, eligible: 5500 });
});
