import { readDay } from "./typed-day";

const MONTHS = [
  ["january", "enero"],
  ["february", "febrero"],
  ["march", "marzo"],
  ["april", "abril"],
  ["may", "mayo"],
  ["june", "junio"],
  ["july", "julio"],
  ["august", "agosto"],
  ["september", "septiembre", "setiembre"],
  ["october", "octubre"],
  ["november", "noviembre"],
  ["december", "diciembre"],
];

/** The small words of a date in a sentence, and the endings of ordinal numbers. */
const FILLER = /^(the|of|el|de|del|st|nd|rd|th|o|ro|ero|er)$/;
const MAX_LENGTH = 60;

type Parts = [year: string | undefined, month: string | undefined, day: string | undefined];

function wordsOf(typed: string): string[] {
  const plain = typed
    .normalize("NFKD")
    .replace(/[\p{M}\p{Cf}]/gu, "")
    .toLowerCase()
    .replace(/\b(first|primero)\b/, "1");
  return (plain.match(/\d+|\p{L}+/gu) ?? []).filter((word) => !FILLER.test(word));
}

/** A year that comes first must be whole, or 03/04/05 would mean six days. */
function ordersOf([a = "", b, c]: string[]): Parts[] {
  if (a.length === 4) return [[a, b, c]];
  return [
    [c, a, b],
    [c, b, a],
  ];
}

/** A phone's number pad has no slash. */
function cutsOf(digits: string): string[][] {
  const widths: Record<number, [number, number][]> = {
    6: [
      [2, 2],
      [1, 1],
    ],
    7: [
      [1, 2],
      [2, 1],
    ],
    8: [
      [2, 2],
      [4, 2],
    ],
  };
  return (widths[digits.length] ?? []).map(([a, b]) => [
    digits.slice(0, a),
    digits.slice(a, a + b),
    digits.slice(a + b),
  ]);
}

function readingsOf(words: string[]): Parts[] {
  const numbers = words.filter((word) => /\d/.test(word));
  const [name, ...others] = words.filter((word) => !/\d/.test(word));
  if (!name)
    return (numbers.length === 1 ? cutsOf(numbers.join("")) : numbers.length === 3 ? [numbers] : []).flatMap(ordersOf);
  const month = String(
    1 + MONTHS.findIndex((names) => name.length >= 3 && names.some((each) => each.startsWith(name))),
  );
  const [a = "", b] = numbers;
  if (others.length > 0 || numbers.length !== 2) return [];
  return [a.length === 4 ? [a, month, b] : [b, month, a]];
}

/**
 * Each day, as YYYY-MM-DD, that a date of birth may mean as it was typed, in English or Spanish. It is only ever compared
 * with a stored one, so 03/04/80 need not be settled: it is in March or April, and in either century.
 */
export function possibleBirthDates(typed: string): string[] {
  if (typed.length > MAX_LENGTH) return [];
  const days = readingsOf(wordsOf(typed)).flatMap(([year = "", month, day]) =>
    (year.length === 2 ? [`19${year}`, `20${year}`] : [year]).flatMap(
      (whole) => readDay(`${whole}-${month}-${day}`) ?? [],
    ),
  );
  return [...new Set(days)].filter((day) => /^(19|20)/.test(day));
}
