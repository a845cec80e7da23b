import { expect, test } from "vitest";
import { possibleBirthDates } from "./birth-date";

test.each([
  "03/25/1980",
  "3-25-1980",
  "25.03.1980",
  " 3 25 1980\n",
  "1980-03-25",
  "1980/3/25",
  "03251980",
  "3251980",
  "25031980",
  "19800325",
  "March 25, 1980",
  "mar. 25th 1980",
  "the 25th of March 1980",
  "25-MAR-1980",
  "25Mar1980",
  "1980 March 25",
  "25 de marzo de 1980",
  "el 25 de Marzo del 1980",
  "\u200e０３／２５／１９８０",
])("%j is one day", (typed) => {
  expect(possibleBirthDates(typed)).toEqual(["1980-03-25"]);
});

test.each([
  ["3/4/1980", ["1980-03-04", "1980-04-03"]],
  ["3/25/80", ["1980-03-25", "2080-03-25"]],
  ["032580", ["1980-03-25", "2080-03-25"]],
  ["1º de enero de 2001", ["2001-01-01"]],
  ["primero de dic 2001", ["2001-12-01"]],
  ["Sept 1st, 2001", ["2001-09-01"]],
  ["1ro de agosto 2001", ["2001-08-01"]],
])("%j may be %j", (typed, days) => {
  expect(possibleBirthDates(typed)).toEqual(days);
});

test.each([
  "",
  "1980",
  "March 1980",
  "2/30/1980",
  "13/13/1980",
  "ma 5 1980",
  "March April 5 1980",
  "3/25/1980 3/26/1980",
])("%j is no day", (typed) => expect(possibleBirthDates(typed)).toEqual([]));
