import { z } from "zod";

const count = (description: string): z.ZodNumber => z.int().describe(description);

export const importErrorFields = {
  row: z.int().nullable().describe("As a spreadsheet numbers it. Null if the fault is the whole file's."),
  column: z.string().nullable().describe("The column's heading in the file."),
};

export const importReply = z
  .object({
    dryRun: z.boolean().describe("The file was only checked, and the counts say what an import would do."),
    created: count("New bills."),
    updated: count("Known bills that changed."),
    unchanged: count("Known bills of which the row says nothing new, or whose stored balance is more recent."),
    skipped: count("Rows with a zero or credit balance and no known bill, and rows of void bills."),
    paid: count("Of the updated bills, those that became PAID."),
    reopened: count("Of the updated bills, those that had been PAID and are owed again."),
    totalAmount: count("The sum of the rows' amounts, in cents, without credits and skipped rows."),
    notes: z.array(z.string()).describe("How the file was read, where that deserves a second look."),
    errorCount: count("With any error, nothing is imported and the other counts are 0."),
    errors: z.array(z.object({ ...importErrorFields, detail: z.string() })).describe("The first 1,000, by row."),
  })
  .meta({ id: "BillImport" });

export type ImportReport = z.output<typeof importReply>;
export type ImportCounts = Omit<ImportReport, "dryRun" | "notes" | "errorCount" | "errors">;

export const NO_COUNTS: ImportCounts = {
  created: 0,
  updated: 0,
  unchanged: 0,
  skipped: 0,
  paid: 0,
  reopened: 0,
  totalAmount: 0,
};

export interface Progress {
  stage: "waiting" | "reading" | "checking" | "saving";
  /** In rows. The total is not known until the file has been read. */
  done: number;
  total?: number;
}

const MAX_ROWS_NAMED = 10;

/** Such as "rows 4, 9 and 12 more". */
export function rowList(rows: number[]): string {
  const more = rows.length > MAX_ROWS_NAMED ? ` and ${rows.length - MAX_ROWS_NAMED} more` : "";
  return `${rows.length === 1 ? "row" : "rows"} ${rows.slice(0, MAX_ROWS_NAMED).join(", ")}${more}`;
}
