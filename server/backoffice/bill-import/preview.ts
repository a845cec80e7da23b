import { type ColumnMatch, type Field, fieldsOf } from "@/server/bills/import/fields";
import { type Cell, textOf } from "@/server/bills/import/files/sheet";
import type { ImportResult } from "@/server/bills/import/import-bills";
import { nameOf } from "@/server/bills/import/patients";
import type { ImportReport, Progress } from "@/server/bills/import/report";
import { readDate } from "@/server/bills/import/values/dates";
import type { Merchant } from "@/server/core/merchants/merchants";
import type { AbsentBills } from "./absent-bills";

/** What the import screen is told of a file. All but `absent` comes from the file that the manager has just sent. */

const BILLS_SHOWN = 5;
const SAMPLES_SHOWN = 3;

export interface PreviewBill {
  row: number;
  reference: string;
  amount: number;
  name?: string;
  dateOfBirth?: string;
  contact?: string;
  dueDate?: string;
}

export interface ImportPreview extends ImportReport {
  sheets: string[];
  sheet: string | null;
  columns: { heading: string; samples: string[] }[];
  match: ColumnMatch;
  isRemembered: boolean;
  /** What a column can be matched to. */
  fields: Field[];
  firstBills: PreviewBill[];
  absent: AbsentBills | null;
  /** The merchant has each new bill sent, however it was made. */
  autoReminders: boolean;
}

/** One line of the reply. The last has the outcome or the failure. */
export type ImportMessage = { progress: Progress } | { outcome: ImportPreview } | { failure: string };

function sampleOf(cell: Cell | undefined): string {
  const isDate = typeof cell === "object" && "format" in cell && cell.format.kind === "date";
  const date = isDate ? readDate(cell, { order: null, hasSerials: true }, "") : null;
  return date && "day" in date ? date.day : textOf(cell).slice(0, 60).toWellFormed();
}

export function previewOf(
  merchant: Merchant,
  { report, file }: ImportResult,
  absent: AbsentBills | null,
): ImportPreview {
  const { table, sheets, bills } = file;
  const columns = (table?.headings ?? []).map((heading, at) => ({
    heading,
    samples: (table?.opening ?? [])
      .map(({ cells }) => sampleOf(cells[at]))
      .filter(Boolean)
      .slice(0, SAMPLES_SHOWN),
  }));
  return {
    ...report,
    absent,
    sheets,
    sheet: table?.sheet.name ?? null,
    columns,
    match: table?.match ?? [],
    isRemembered: table?.isRemembered ?? false,
    autoReminders: merchant.autoReminders,
    fields: fieldsOf(merchant.customerMetadataKeys),
    firstBills: bills.slice(0, BILLS_SHOWN).map((bill) => {
      const { row, reference, amount, dateOfBirth, dueDate, email, phone } = bill;
      return {
        row,
        reference,
        amount,
        dateOfBirth,
        dueDate,
        name: nameOf(bill) ?? bill.lastName,
        contact: email ?? phone,
      };
    }),
  };
}
