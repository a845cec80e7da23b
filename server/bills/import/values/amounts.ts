import { formatDollars, MAX_CENTS } from "@/server/platform/money";
import { parseAmount } from "@/server/platform/typed-amount";
import { Fault, quoted } from "../errors";
import type { Cell } from "../files/sheet";

export type DecimalMark = "." | ",";

/** A spreadsheet's arithmetic leaves errors far smaller than this, in cents. */
const NOISE = 1e-4;
const MAX_LENGTH = 40;

const TOO_LARGE = `is more than the ${formatDollars(MAX_CENTS)} that a bill can be.`;
const FRACTION = "has a fraction of a cent. Round it to two decimals.";

/** The digits and their marks, without what surrounds them. Null if there is anything else, or two signs. */
function splitSign(text: string): { digits: string; isCredit: boolean } | null {
  if (text.length > MAX_LENGTH) return null;
  const bare = text
    .normalize("NFKC")
    .replace(/US\$|\$/i, "")
    .replace(/USD/i, "")
    .replace(/[−–]/g, "-");
  const [, before = "", digits = "", after = ""] = /^([^\d.,]*)([\d.,](?:[\d.,'’ ]*[\d.])?)(.*)$/.exec(bare) ?? [];
  const sign = `${before}9${after}`.replaceAll(" ", "").toUpperCase();
  if (!/\d/.test(digits)) return null;
  if (["9", "+9", "9DR"].includes(sign)) return { digits, isCredit: false };
  return ["-9", "9-", "(9)", "<9>", "9CR", "CR9"].includes(sign) ? { digits, isCredit: true } : null;
}

/** The decimal mark that an amount proves. `1,250` and `1.250` prove none. */
export function decimalMarkIn(cell: Cell): DecimalMark | null {
  const digits = typeof cell === "string" ? splitSign(cell)?.digits : undefined;
  const [, whole = "", mark, fraction = ""] = /^(.*)([.,])(\d*)$/.exec(digits ?? "") ?? [];
  if (mark !== "." && mark !== ",") return null;
  const other = mark === "." ? "," : ".";
  if (whole.includes(mark)) return other;
  return fraction.length === 3 && /^[1-9]\d{0,2}$/.test(whole) ? null : mark;
}

function centsOfNumber(dollars: number, shown: string): number | Fault {
  const cents = Math.round(dollars * 100);
  if (Math.abs(cents) > MAX_CENTS) return new Fault(`${shown} ${TOO_LARGE}`);
  return Math.abs(dollars * 100 - cents) > NOISE ? new Fault(`${shown} ${FRACTION}`) : cents || 0;
}

function centsOfText(text: string, mark: DecimalMark): number | Fault {
  // Excel's accounting format shows zero so.
  if (/^\$\s*[-–]$/.test(text)) return 0;
  const shown = quoted(text);
  if (/^#+$/.test(text)) return new Fault(`${shown} is what Excel shows in a narrow column. Widen it and save again.`);
  // A number such as 1.2E+3 may have been rounded, but not one whose digits reach to the cents.
  const [, decimals, power] = /^-?\d\.(\d{1,17})E([+-]\d{1,2})$/i.exec(text) ?? [];
  if (decimals && decimals.length - Number(power) >= 2) return centsOfNumber(Number(text), shown);
  const { digits, isCredit } = splitSign(text) ?? {};
  const malformed = (): Fault => new Fault(`${shown} is not an amount in dollars. Write it like 1250.00.`);
  if (!digits) return malformed();
  const own = decimalMarkIn(text);
  if (own && own !== mark)
    return new Fault(`${shown} has a decimal ${own === "," ? "comma" : "point"}, unlike the file's other amounts.`);
  if (!own && digits.includes(mark))
    return new Fault(`${shown} could be thousands, or dollars with three decimals. Write it with two decimals.`);
  const american = mark === "." ? digits : digits.replace(/[.,]/g, (each) => (each === "," ? "." : ","));
  const [whole = "", fraction = "", extra] = american.replace(/['’ ]/g, ",").split(".");
  const dollars = parseAmount(`${whole}.00`, Infinity);
  if (extra !== undefined || !/^\d*$/.test(fraction) || (!dollars.ok && dollars.error !== "notPositive"))
    return malformed();
  const size = (dollars.ok ? dollars.cents / 100 : 0) + Number(`0.${fraction}`);
  return centsOfNumber(isCredit ? -size : size, shown);
}

/** Cents, which are negative for a credit. `mark` is the one that the file's amounts use. */
export function readAmount(cell: Cell, mark: DecimalMark): number | Fault {
  if (cell instanceof Fault) return cell;
  if (typeof cell === "string") return centsOfText(cell, mark);
  const { number, format } = cell;
  if (format.currency)
    return new Fault(
      `The cell shows an amount in ${format.currency}. Bills are in US dollars: give it in those, and format it so.`,
    );
  if (format.kind === "plain") return centsOfNumber(number, String(number));
  return new Fault(`The cell holds a ${format.kind === "date" ? "date" : "percentage"}, and not an amount.`);
}
