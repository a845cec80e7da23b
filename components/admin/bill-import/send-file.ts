import type { ImportMessage, ImportPreview } from "@/server/backoffice/bill-import/preview";
import type { ColumnMatch } from "@/server/bills/import/fields";
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from "@/server/bills/import/limits";
import type { Progress } from "@/server/bills/import/report";
import { leaveToSignIn } from "../../staff/session";

export const IMPORT_PATH = "/api/staff/import-bills";

export interface ImportRequest {
  merchantId: string;
  file: File;
  dryRun: boolean;
  sheet?: string;
  match?: ColumnMatch;
  asOf?: string;
}

const NO_CHECK = "The connection was lost. Check it, and try again.";
const NO_OUTCOME =
  "The connection was lost, so the import may or may not have finished. Import the file again: nothing is ever imported twice.";
const CHANGED = "The file has changed or moved since you chose it. Choose it again.";
const PROXY_LIMIT =
  "The file is larger than this installation’s proxy lets through. Split it, or ask whoever runs Tandem to allow 20 MB.";

async function* linesOf(response: Response): AsyncGenerator<ImportMessage> {
  const reader = response.body?.pipeThrough(new TextDecoderStream()).getReader();
  let rest = "";
  for (let read = await reader?.read(); read && !read.done; read = await reader?.read()) {
    const lines = (rest + read.value).split("\n");
    rest = lines.pop() ?? "";
    for (const line of lines) yield JSON.parse(line);
  }
  if (rest) yield JSON.parse(rest);
}

/** Never throws. What went wrong comes back as a sentence for the manager. */
export async function sendFile(
  { merchantId, file, dryRun, sheet, match, asOf }: ImportRequest,
  onProgress: (progress: Progress) => void,
  signal?: AbortSignal,
): Promise<ImportPreview | string> {
  if (file.size > MAX_FILE_BYTES) return FILE_TOO_LARGE;
  // A browser refuses to read a file that was saved again, so what is imported is what was checked.
  const body = await file.arrayBuffer().catch(() => null);
  if (!body) return CHANGED;
  const query = new URLSearchParams({
    merchant: merchantId,
    dryRun: String(dryRun),
    ...(sheet && { sheet }),
    ...(asOf && { asOf }),
  });
  for (const field of match ?? []) query.append("column", field ?? "");
  try {
    const response = await fetch(`${IMPORT_PATH}?${query}`, { method: "POST", body, signal });
    if (response.status === 401) leaveToSignIn();
    if (response.status === 413) return PROXY_LIMIT;
    for await (const message of linesOf(response)) {
      if ("progress" in message) onProgress(message.progress);
      else return "outcome" in message ? message.outcome : message.failure.replace(/\.?$/, ".");
    }
  } catch {
    // It is told below, like a reply that ends early.
  }
  return dryRun ? NO_CHECK : NO_OUTCOME;
}
