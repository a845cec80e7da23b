import { Problem } from "./problems";

const MAX_BODY_BYTES = 256 * 1024;
const MAX_DISCARDED_BYTES = 64 * 1024 * 1024;

export const unreadable = (detail: string): Problem =>
  new Problem("unreadable-body", detail, { errors: [{ instance: "", detail, code: "unreadable" }] });

/** Many clients read no reply until they have sent their whole body, and an unread body would jam the connection. */
async function discard(reader: ReadableStreamDefaultReader<Uint8Array>): Promise<void> {
  for (let size = 0; size < MAX_DISCARDED_BYTES;) {
    const { done, value } = await reader.read();
    if (done) return;
    size += value.length;
  }
  await reader.cancel();
}

/** Refuses a body as soon as it passes the limit, whatever Content-Length claims. */
export async function readBytes(request: Request, maxBytes = MAX_BODY_BYTES): Promise<Buffer> {
  const reader = request.body?.getReader();
  if (!reader) return Buffer.alloc(0);
  const chunks: Uint8Array[] = [];
  for (let size = 0; size <= maxBytes;) {
    const { done, value } = await reader.read().catch(() => Promise.reject(unreadable("The body was cut short")));
    if (done) return Buffer.concat(chunks);
    size += value.length;
    chunks.push(value);
  }
  discard(reader).catch(() => undefined);
  throw new Problem("body-too-large");
}

/** The body as UTF-8, or null if it is larger than `maxBytes` or was cut short. */
export function readSmallBody(request: Request, maxBytes: number): Promise<string | null> {
  return readBytes(request, maxBytes).then(String, () => null);
}
