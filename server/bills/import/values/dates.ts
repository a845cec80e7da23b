import { possibleBirthDates } from "@/server/platform/birth-date";
import { addDays } from "@/server/platform/calendar";
import { readDay } from "@/server/platform/typed-day";
import { Fault, quoted } from "../errors";
import { type Cell, textOf } from "../files/sheet";

export type DayOrder = "monthFirst" | "dayFirst";

/** What a file's dates show about how to read each of them. */
export interface DateStyle {
  /** Null if the file gives reason to doubt both. */
  order: DayOrder | null;
  /** Five digits are Excel's count of days, and not a date such as 41526 for 4/15/26. */
  hasSerials: boolean;
}

export interface FileDate {
  day: string;
  /** HH:MM:SS, with any fraction. */
  time?: string;
  /** "Z" or such as "-05:00". */
  offset?: string;
}

const TIME =
  /(?:T|,? (?:at )?)(\d{1,2}):(\d\d)(?::(\d\d)(\.\d+)?)? ?(?:([ap])\.?m\.?)? ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d)?)?$/i;
const NUMERIC = /^(\d{1,2}) ?[/. -] ?(\d{1,2}) ?[/. -] ?(\d{4}|\d\d)$/;
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /i;
const MAX_LENGTH = 60;
/** Excel believes that 1900 was a leap year, so its count is right only from March of that year. */
const [EPOCH_1900, EPOCH_1904, FIRST_TRUE_SERIAL, LAST_SERIAL] = ["1899-12-30", "1904-01-01", 61, 2_900_000];
const DAY_SECONDS = 86_400;

const plain = (text: string): string =>
  text
    .slice(0, MAX_LENGTH)
    .normalize("NFKC")
    .replace(/\s+/g, " ")
    .replace(/\p{Pd}/gu, "-");
const two = (part: string | number): string => String(part).padStart(2, "0");

/** The two leading numbers and the year of a date whose order is open, such as 3/4/2027 or 03042027. */
function numericParts(date: string): string[] | undefined {
  const isYearFirst = /^(19|20)\d\d(0[1-9]|1[0-2])\d\d$/.test(date);
  return (NUMERIC.exec(date) ?? (isYearFirst ? null : /^(\d\d)(\d\d)((?:19|20)\d\d)$/.exec(date)))?.slice(1);
}

/** The order that a date proves, or `either` if it reads as two different days. */
export function dayOrderIn(cell: Cell): DayOrder | "either" | null {
  const [first, second] = numericParts(plain(textOf(cell)).replace(TIME, ""))?.map(Number) ?? [];
  if (!first || !second || first === second || Math.min(first, second) > 12 || Math.max(first, second) > 31)
    return null;
  return first > 12 ? "dayFirst" : second > 12 ? "monthFirst" : "either";
}

/** Whether it is five digits that can only be a count of days. */
export function provesSerials(cell: Cell): boolean {
  if (typeof cell === "object" && "format" in cell && cell.format.kind === "date") return false;
  const [, month, day] = /^(\d)(\d\d)\d\d(?:\.\d+)?$/.exec(textOf(cell)) ?? [];
  return month !== undefined && readDay(`${month}/${day}/2000`) === null;
}

function fromSerial(serial: number, from1904: boolean): FileDate | Fault {
  if (serial < (from1904 ? 1 : FIRST_TRUE_SERIAL) || serial > LAST_SERIAL)
    return new Fault("The cell holds no real date. Correct it, or leave it empty.");
  const seconds = Math.round(serial * DAY_SECONDS);
  const day = addDays(from1904 ? EPOCH_1904 : EPOCH_1900, Math.floor(seconds / DAY_SECONDS));
  return { day, time: new Date((seconds % DAY_SECONDS) * 1000).toISOString().slice(11, 19) };
}

function daysOf(year = "", month = "", day = ""): string[] {
  return (year.length === 2 ? [`19${year}`, `20${year}`] : [year]).flatMap(
    (whole) => readDay(`${whole}-${month}-${day}`) ?? [],
  );
}

/** A date that names its month or begins with its year has only one order. */
function spelledDays(date: string): string[] {
  const isoDay = readDay(date.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3"));
  if (isoDay) return [isoDay];
  return /^\d{4}\D|\p{L}/u.test(date) ? possibleBirthDates(date.replace(WEEKDAY, "")) : [];
}

function timeOf([, hour = "", minute, second = "00", fraction = "", half, zone]: string[]): Omit<
  FileDate,
  "day"
> | null {
  const hours = half ? (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hour);
  if (Number(hour) > (half ? 12 : 23) || Number(minute) > 59 || Number(second) > 59) return null;
  const [, signed, minutes = "00"] = /^([+-]\d\d):?(\d\d)?$/.exec(zone ?? "") ?? [];
  if (Math.abs(Number(signed)) > 14 || Number(minutes) > 59) return null;
  const offset = signed ? `${signed}:${minutes}` : zone && "Z";
  return { time: `${two(hours)}:${minute}:${second}${fraction.slice(0, 4)}`, offset };
}

/** A two-digit year is given the latest century that does not put the date after `latest`. */
export function readDate(cell: Cell, style: DateStyle, latest: string): FileDate | Fault {
  if (cell instanceof Fault) return cell;
  const format = typeof cell === "string" ? undefined : cell.format;
  const text = plain(textOf(cell));
  const isFiveDigits = /^\d{5}(\.\d+)?$/.test(text);
  if (format?.kind === "date" || (isFiveDigits && style.hasSerials))
    return fromSerial(Number(text), format?.from1904 ?? false);
  const fault = (cause: string): Fault => new Fault(`${quoted(text)} ${cause} Write it like 2027-01-31.`);
  if (isFiveDigits) return fault("could be Excel's number for a day, or a date without its slashes.");

  const clock = TIME.exec(text);
  const date = text.slice(0, clock?.index);
  const numeric = numericParts(date);
  const own = numeric ? dayOrderIn(date) : null;
  if (own === "either" && !style.order) return fault("could have its day or its month first.");
  if (own && own !== "either" && style.order && own !== style.order)
    return fault(`has its ${own === "dayFirst" ? "day" : "month"} first, unlike other dates in the file.`);
  const [first, second, year] = numeric ?? [];
  const isDayFirst = (own === "either" ? style.order : own) === "dayFirst";
  const days = numeric ? daysOf(year, ...(isDayFirst ? [second, first] : [first, second])) : spelledDays(date);
  const found = days.findLast((day) => day <= latest) ?? days[0];
  const time = clock ? timeOf(clock) : {};
  return found && time ? { day: found, ...time } : fault("is not a date that exists.");
}
