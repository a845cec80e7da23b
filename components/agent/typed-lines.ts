import type { TypedLineItem } from "@/server/backoffice/payments/typed-lines";
import { parseAmount } from "@/server/platform/typed-amount";
import { readDay } from "@/server/platform/typed-day";
import { InvalidFieldError } from "../staff/errors";
import { readAmount } from "../staff/read-amount";

/** A line as the agent has typed it so far. */
export interface TypedLine {
  /** Stays with the line when one above it is removed. */
  key: number;
  description: string;
  category: TypedLineItem["category"];
  amount: string;
  eligibleAmount: string;
  quantity: string;
  serviceDate: string;
  reference: string;
  patientName: string;
  provider: string;
}

/** The lines of a bill are mostly of one visit, so a new one starts with the last one's date, patient and provider. */
export function newLine(key: number, last?: TypedLine): TypedLine {
  const { serviceDate = "", patientName = "", provider = "" } = last ?? {};
  const empty = { description: "", amount: "", eligibleAmount: "", quantity: "", reference: "" };
  return { ...empty, key, category: "MEDICAL", serviceDate, patientName, provider };
}

function centsSoFar(typed: string): number {
  const parsed = parseAmount(typed);
  return parsed.ok ? parsed.cents : 0;
}

const isZero = (typed: string): boolean => /^\$?\s*0+(\.0*)?$/.test(typed.trim());

export function totalsSoFar(lines: TypedLine[]): { amount: number; eligible: number } {
  const totals = { amount: 0, eligible: 0 };
  for (const { amount, eligibleAmount, category } of lines) {
    const byDefault = category === "OTHER" ? "" : amount;
    totals.amount += centsSoFar(amount);
    totals.eligible += Math.min(centsSoFar(eligibleAmount.trim() || byDefault), centsSoFar(amount));
  }
  return totals;
}

function readDate(field: string, typed: string): string {
  const day = readDay(typed);
  if (day) return day;
  throw new InvalidFieldError(field, "Enter the date as MM/DD/YYYY.");
}

function readQuantity(field: string, typed: string): number {
  if (/^[1-9]\d{0,5}$/.test(typed.trim())) return Number(typed);
  throw new InvalidFieldError(field, "Enter a whole number, 1 or more.");
}

/** Throws for the first field that cannot be read, under the name that the server would give it. */
export function readLines(lines: TypedLine[]): TypedLineItem[] {
  return lines.map((line, place) => {
    const { description, category, reference, patientName, provider } = line;
    const path = `lineItems.${place}`;
    const optional = <Value>(
      name: Exclude<keyof TypedLine, "key">,
      read: (field: string, typed: string) => Value,
    ): Value | undefined => (line[name].trim() ? read(`${path}.${name}`, line[name]) : undefined);
    if (!description.trim()) throw new InvalidFieldError(`${path}.description`, "Enter the item or service.");
    const amount = readAmount(`${path}.amount`, line.amount);
    return {
      description,
      category,
      amount,
      eligibleAmount: optional("eligibleAmount", (field, typed) =>
        isZero(typed) ? 0 : readAmount(field, typed, amount),
      ),
      quantity: optional("quantity", readQuantity),
      serviceDate: optional("serviceDate", readDate),
      reference,
      patientName,
      provider,
    };
  });
}
