import { handleExportRequest } from "@/server/backoffice/exports/download";
import type { Context } from "@/server/platform/context";
import { type CsvRow, readCsv } from "./read-csv";
import type { SignedIn } from "./staff";

export async function exportedBy(ctx: Context, staff: SignedIn, path: string): Promise<CsvRow[]> {
  const reply = await handleExportRequest(ctx, staff.request(`/api/export/${path}`));
  if (!reply.ok) throw new Error(`The export answered ${reply.status}: ${await reply.text()}`);
  return readCsv(await reply.text());
}
