import { Problem } from "@/server/platform/problems";
import { readBytes, unreadable } from "@/server/platform/request-body";
import { FILE_TOO_LARGE, MAX_FILE_BYTES } from "./limits";

/** Room for the boundaries and headers around a form's file. */
const FORM_OVERHEAD_BYTES = 64 * 1024;

async function fileIn(body: Buffer, contentType: string): Promise<Buffer> {
  const form = await new Response(new Uint8Array(body), { headers: { "Content-Type": contentType } })
    .formData()
    .catch(() => Promise.reject(unreadable("The form cannot be read. Send the file's own bytes as the body")));
  const [file, other] = [...form.values()];
  // A dryRun or an asOf that was ignored here would import what was meant to be checked, or count a payment twice.
  if (!file || typeof file === "string" || other !== undefined)
    throw unreadable("The form must hold one file and nothing else. Send dryRun and asOf in the query");
  return Buffer.from(await file.arrayBuffer());
}

/** The file that a request brings: its body, or the one file of a form. */
export async function readUpload(request: Request): Promise<Buffer> {
  const tooLarge = new Problem("body-too-large", FILE_TOO_LARGE);
  const contentType = request.headers.get("content-type") ?? "";
  const isForm = /^multipart\/form-data/i.test(contentType);
  const body = await readBytes(request, MAX_FILE_BYTES + (isForm ? FORM_OVERHEAD_BYTES : 0)).catch((error: unknown) =>
    Promise.reject(error instanceof Problem && error.code === "body-too-large" ? tooLarge : error),
  );
  const file = isForm ? await fileIn(body, contentType) : body;
  if (file.length > MAX_FILE_BYTES) throw tooLarge;
  return file;
}
