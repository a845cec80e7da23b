import { z } from "zod";
import { importBills } from "@/server/bills/import/import-bills";
import { type ImportReport, importReply } from "@/server/bills/import/report";
import { readUpload } from "@/server/bills/import/upload";
import { text } from "@/server/platform/fields";
import { Problem } from "@/server/platform/problems";
import { merchantRoute, type Route } from "../route";

function refusal(report: ImportReport): Problem {
  const [first] = report.errors;
  const place = [first?.row && `Row ${first.row}`, first?.column].filter(Boolean).join(", ");
  const errors = report.errors.map((error) => ({ instance: "", ...error }));
  return new Problem("import-refused", `${place && `${place}: `}${first?.detail}`, { errors, data: report });
}

export const BILL_IMPORT_ROUTE: Route = merchantRoute({
  tag: "Bills",
  method: "POST",
  path: "/v2/bills/import",
  operationId: "importBills",
  summary: "Import bills from a CSV or Excel file",
  description:
    "The body is the file itself, or a form that holds only the file: up to 100,000 rows and 20 MB. Columns are matched " +
    "by their headings, and amounts are dollars. The file is imported whole or not at all, and no message is sent. " +
    "Importing it again changes nothing, so Idempotency-Key is ignored.",
  upload: {
    mediaTypes: ["text/csv", "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"],
    read: readUpload,
  },
  query: z.object({
    dryRun: z.enum(["true", "false"]).optional().describe("`true` only checks the file."),
    asOf: text(0, 40)
      .optional()
      .describe(
        "Makes each amount the balance on this day (2027-01-31, in the merchant's time zone) or at this time. A row's own asOf wins.",
      ),
    sheet: text(1, 100).optional().describe("The sheet to read, if several of a workbook's hold bills."),
  }),
  reply: importReply,
  problems: ["import-refused"],
  async handle({ ctx, query, file = Buffer.alloc(0), ...caller }) {
    const { report } = await importBills(ctx, caller, file, { ...query, dryRun: query.dryRun === "true" });
    if (report.errorCount > 0) throw refusal(report);
    return { path: "/v2/bills", data: report };
  },
});
