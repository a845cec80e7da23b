import { MAX_DESCRIPTION_LENGTH, MAX_REFERENCE_LENGTH } from "@/server/core/bills/requests";
import { addDays, dayOf } from "@/server/platform/calendar";
import type { Language } from "@/server/platform/language";
import { type AsOf, createAsOfReader } from "./as-of";
import type { TableRow } from "./bill-rows";
import { type ErrorList, Fault } from "./errors";
import { type Field, isAmountField } from "./fields";
import type { FileStyle } from "./file-style";
import type { Cell } from "./files/sheet";
import type { Table } from "./find-table";
import { readAmount } from "./values/amounts";
import { type FileDate, readDate } from "./values/dates";
import {
  meansNothing,
  readConsent,
  readEmail,
  readFullName,
  readIdentifier,
  readLanguage,
  readPhone,
  readText,
} from "./values/texts";

/** A bill as its row gives it. A blank cell is undefined, and leaves what is stored as it is. */
export interface FileBill {
  row: number;
  reference: string;
  /** In cents, and negative for a credit. */
  amount: number;
  asOf?: AsOf;
  eligibleAmount?: number;
  minimumPayment?: number;
  dueDate?: string;
  description?: string;
  serviceDate?: string;
  textConsent?: boolean;
  preferredLanguage?: Language;
  name?: string;
  firstName?: string;
  lastName?: string;
  dateOfBirth?: string;
  email?: string;
  phone?: string;
  enterpriseIdentifier?: string;
  hsid?: string;
  /** By the merchant's customer keys. */
  keys?: Record<string, string>;
}

const MAX_DATES_KEPT = 50_000;
const YEAR_DAYS = 365;
const [MAX_AGE_YEARS, MAX_YEARS_AHEAD, MAX_YEARS_OVERDUE] = [120, 20, 40];

export function headingOf({ headings, match }: Pick<Table, "headings" | "match">, field: Field): string | null {
  return headings[isAmountField(field) ? match.findIndex(isAmountField) : match.indexOf(field)] ?? null;
}

const SWAPPED = new Fault(
  "The file's dates have the day first, so Excel has probably swapped this one's day and month. Import the file as it was exported.",
);

export function createBillReader(
  table: Table,
  style: FileStyle,
  { timeZone, now }: { timeZone: string; now: Date },
  errors: ErrorList,
): (row: TableRow) => FileBill | null {
  const today = dayOf(timeZone, now);
  const yearsOn = (years: number): string => addDays(today, years * YEAR_DAYS);
  const [oldest, mostOverdue, furthest] = [
    yearsOn(-MAX_AGE_YEARS),
    yearsOn(-MAX_YEARS_OVERDUE),
    yearsOn(MAX_YEARS_AHEAD),
  ];
  const readAsOf = createAsOfReader(timeZone, now);
  const keyFields = table.match.filter((field) => field?.startsWith("metadata.")) as Field[];

  // Reading a date is slow, and a file repeats them.
  const dates = new Map<string, FileDate | Fault>();
  function date(cell: Cell, latest: string): FileDate | Fault {
    const key = typeof cell === "string" ? cell : "format" in cell ? `${cell.format.kind} ${cell.number}` : cell.detail;
    const read = dates.get(latest + key) ?? readDate(cell, style, latest);
    if (dates.size < MAX_DATES_KEPT) dates.set(latest + key, read);
    const isDateCell = typeof cell === "object" && "format" in cell && cell.format.kind === "date";
    if (read instanceof Fault || !style.hasSwappedDates || !isDateCell) return read;
    return read.day.slice(5, 7) === read.day.slice(8) ? read : SWAPPED;
  }
  function dayBetween(cell: Cell, earliest: string, latest: string, what: string): string | Fault {
    const read = date(cell, latest);
    if (read instanceof Fault) return read;
    const isPlausible = read.day >= earliest && read.day <= latest;
    return isPlausible ? read.day : new Fault(`${read.day} cannot be ${what}. Correct it, or leave it empty.`);
  }
  /** It is only ever shown, so text stays as it is: a range is kept, and no day is taken for a month. */
  function serviceDate(cell: Cell): string | Fault {
    const isDateCell = typeof cell === "object" && "format" in cell && cell.format.kind === "date";
    return isDateCell
      ? dayBetween(cell, mostOverdue, furthest, "a date of service")
      : readText(cell, MAX_DESCRIPTION_LENGTH);
  }
  function portion(cell: Cell): number | Fault {
    const cents = readAmount(cell, style.decimalMark);
    return typeof cents === "number" && cents < 0 ? new Fault("It cannot be negative.") : cents;
  }
  function asOf(cell: Cell): AsOf | Fault {
    const read = date(cell, furthest);
    return read instanceof Fault ? read : readAsOf(read);
  }

  return ({ number: row, cells, amount: amountCell }) => {
    const before = errors.count;
    function take<Value>(field: Field, value: Value | Fault): Value | undefined {
      if (!(value instanceof Fault)) return value;
      errors.add(row, headingOf(table, field), value.detail);
      return undefined;
    }
    function optional<Value>(field: Field, read: (cell: Cell) => Value | Fault): Value | undefined {
      const cell = cells[field];
      const isName = field === "firstName" || field === "lastName";
      return !cell || (!isName && meansNothing(cell)) ? undefined : take(field, read(cell));
    }
    const patientNumber = (field: Field): string | undefined =>
      // Systems write 0 for a patient who has no number, and those are not all one person.
      optional(field, (cell) => readIdentifier(cell, 100))?.replace(/^0+$/, "") || undefined;

    const reference = take("reference", readIdentifier(cells.reference ?? "", MAX_REFERENCE_LENGTH));
    if (reference === "") take("reference", new Fault("The row has no reference. Give it one, or remove the row."));
    const amount = take(
      "amount",
      amountCell === ""
        ? new Fault("The row has no amount. If nothing is owed, write 0.")
        : readAmount(amountCell, style.decimalMark),
    );
    const keys = keyFields.flatMap((field) => {
      const value = patientNumber(field);
      return value ? [[field.slice("metadata.".length), value]] : [];
    });
    const isOwed = (amount ?? 0) > 0;
    const bill: FileBill = {
      row,
      reference: reference ?? "",
      amount: amount ?? 0,
      asOf: optional("asOf", asOf),
      eligibleAmount: isOwed ? optional("eligibleAmount", portion) : undefined,
      minimumPayment: (isOwed && optional("minimumPayment", portion)) || undefined,
      dueDate: optional("dueDate", (cell) => dayBetween(cell, mostOverdue, furthest, "a due date")),
      description: optional("description", (cell) => readText(cell, MAX_DESCRIPTION_LENGTH)),
      serviceDate: optional("serviceDate", serviceDate),
      textConsent: optional("textConsent", readConsent),
      preferredLanguage: optional("preferredLanguage", readLanguage),
      name: optional("name", readFullName),
      firstName: optional("firstName", (cell) => readText(cell, 100)),
      lastName: optional("lastName", (cell) => readText(cell, 100)),
      dateOfBirth: optional("dateOfBirth", (cell) => dayBetween(cell, oldest, today, "a date of birth")),
      email: optional("email", readEmail),
      phone: optional("phone", readPhone),
      enterpriseIdentifier: patientNumber("enterpriseIdentifier"),
      hsid: patientNumber("hsid"),
      keys: keys.length > 0 ? Object.fromEntries(keys) : undefined,
    };
    return errors.count === before ? bill : null;
  };
}
