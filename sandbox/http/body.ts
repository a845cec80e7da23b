import type { IncomingMessage } from "node:http";
import type { z } from "zod";
import { HttpError } from "./handler";

const MAX_BODY_BYTES = 1024 * 1024;
const bodies = new WeakMap<IncomingMessage, Promise<Buffer>>();

/** The body is kept, so a delayed request can still be served after its caller has gone. */
export function readBytes(request: IncomingMessage, maxBytes = MAX_BODY_BYTES): Promise<Buffer> {
  const body = bodies.get(request) ?? collect(request, maxBytes);
  bodies.set(request, body);
  return body;
}

export async function readBody(request: IncomingMessage): Promise<string> {
  return (await readBytes(request)).toString("utf8");
}

export async function readForm(request: IncomingMessage): Promise<URLSearchParams> {
  return new URLSearchParams(await readBody(request));
}

/** The body as JSON; an empty body counts as `{}`. */
export async function readJson(request: IncomingMessage): Promise<unknown> {
  const text = (await readBody(request)).trim();
  try {
    return text === "" ? {} : JSON.parse(text);
  } catch {
    throw new HttpError(400, "The body is not valid JSON.");
  }
}

/** The body as JSON that fits the schema. The refusal of any other names each bad field. */
export async function readValidJson<Schema extends z.ZodType>(
  request: IncomingMessage,
  schema: Schema,
): Promise<z.output<Schema>> {
  const result = schema.safeParse(await readJson(request));
  if (result.success) return result.data;
  const problems = result.error.issues.map((issue) => `${issue.path.join(".") || "body"}: ${issue.message}`);
  throw new HttpError(400, problems.join("; "));
}

function collect(request: IncomingMessage, maxBytes: number): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let bytes = 0;
    request.on("data", (chunk: Buffer) => {
      bytes += chunk.length;
      if (bytes <= maxBytes) chunks.push(chunk);
      else reject(new HttpError(413, `The body is larger than ${maxBytes / 1024 / 1024} MB.`));
    });
    request.on("end", () => resolve(Buffer.concat(chunks)));
    request.on("error", () => reject(new HttpError(400, "The connection closed before the body was complete.")));
  });
}
