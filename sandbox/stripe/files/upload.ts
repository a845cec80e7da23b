import { z } from "zod";
import type Stripe from "stripe";
import type { Account } from "../core/account";
import type { FileRecord } from "../core/records";
import { invalidRequest } from "../errors";
import { integer } from "../requests/params";

export const UPLOAD_PATH = "/v1/files";
/** Above any file that is accepted, so that a large one gets Stripe's error and not the server's. */
export const MAX_UPLOAD_BODY_BYTES = 16 * 1024 * 1024;
const MAX_FILE_BYTES = 5_000_000;

const SIGNATURES = { pdf: "%PDF-", jpg: "\xff\xd8\xff", png: "\x89PNG\r\n\x1a\n" };

export const uploadParams = z.strictObject({
  purpose: z.enum(["dispute_evidence"]),
  file: z.strictObject({ name: z.string(), type: z.string(), size: integer, pages: integer }, "must be a file"),
});

async function describe(file: File): Promise<Record<string, string | number>> {
  const content = Buffer.from(await file.arrayBuffer()).toString("latin1");
  const [type = ""] = Object.entries(SIGNATURES).find(([, signature]) => content.startsWith(signature)) ?? [];
  const pages = (type === "pdf" && content.match(/\/Type\s*\/Page\b/g)?.length) || 1;
  return { name: file.name, type, size: file.size, pages };
}

/** A multipart body as an ordinary form, with a file's facts in place of its bytes. Null if it is not multipart. */
export async function encodeUpload(body: Buffer, contentType = ""): Promise<string | null> {
  if (!/^multipart\/form-data/i.test(contentType)) return null;
  const reader = new Response(new Uint8Array(body), { headers: { "Content-Type": contentType } });
  const parts = await reader.formData().catch(() => null);
  if (!parts) return null;
  const form = new URLSearchParams();
  for (const [name, value] of parts) {
    if (typeof value === "string") form.append(name, value);
    else for (const [fact, is] of Object.entries(await describe(value))) form.append(`${name}[${fact}]`, String(is));
  }
  return form.toString();
}

export function createFile(account: Account, { purpose, file }: z.output<typeof uploadParams>): FileRecord {
  if (!file.type) throw invalidRequest(`A file for ${purpose} must be a PDF, JPEG or PNG.`, { param: "file" });
  if (file.size > MAX_FILE_BYTES) throw invalidRequest(`A file for ${purpose} has at most 5 MB.`, { param: "file" });
  const record = account.files.save({ ...account.stamp("file"), object: "file", purpose, ...file });
  account.events.emit("file.created", record);
  return record;
}

export function renderFile({ id, created, purpose, name, size, type }: FileRecord): Stripe.File {
  return { id, object: "file", created, expires_at: null, filename: name, purpose, size, title: null, type, url: null };
}
