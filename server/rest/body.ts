import { Problem } from "../platform/problems";

const MOST_BODY_BYTES = 256 * 1024;
const MOST_DISCARDED_BYTES = 64 * 1024 * 1024;
/** The deepest field of any request is six levels down. */
const MOST_DEPTH = 32;

const BYTE_ORDER_MARKS: [string, string][] = [
  ["efbbbf", "utf-8"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

const unreadable = (detail: string): Problem =>
  new Problem("unreadable-body", detail, { errors: [{ instance: "", detail }] });

/** Many clients read no reply until they have sent their whole body, and an unread body would jam the connection. */
async function discard(reader: ReadableStreamDefaultReader<Uint8Array>): Promise<void> {
  for (let size = 0; size < MOST_DISCARDED_BYTES;) {
    const { done, value } = await reader.read();
    if (done) return;
    size += value.length;
  }
  await reader.cancel();
}

/** Refuses a body as soon as it passes the limit, whatever Content-Length claims. */
export async function readBytes(request: Request, mostBytes = MOST_BODY_BYTES): Promise<Buffer> {
  const reader = request.body?.getReader();
  if (!reader) return Buffer.alloc(0);
  const chunks: Uint8Array[] = [];
  for (let size = 0; size <= mostBytes;) {
    const { done, value } = await reader.read().catch(() => Promise.reject(unreadable("The body was cut short")));
    if (done) return Buffer.concat(chunks);
    size += value.length;
    chunks.push(value);
  }
  discard(reader).catch(() => undefined);
  throw new Problem("body-too-large");
}

function decoderFor(charset: string): TextDecoder {
  try {
    return new TextDecoder(charset, { fatal: true });
  } catch {
    throw unreadable(`The character set ${charset} is not known. Send the body in UTF-8.`);
  }
}

/** A byte-order mark wins over the declared character set. Nothing is guessed, so text is never garbled. */
export async function readText(request: Request): Promise<string> {
  const coding = request.headers.get("content-encoding")?.trim().toLowerCase();
  if (coding && !["identity", "utf-8"].includes(coding)) throw unreadable("The body must not be compressed");
  const bytes = await readBytes(request);
  const start = bytes.toString("hex", 0, 3);
  const declared = /;\s*charset\s*=\s*["']?([\w:.-]{1,40})/i.exec(request.headers.get("content-type") ?? "")?.[1];
  const charset = BYTE_ORDER_MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? declared ?? "utf-8";
  const decoder = decoderFor(charset);
  try {
    // Without `stream`, some versions of Node read Windows-1252 as Latin-1, which turns € and ’ into control codes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw unreadable(
      `The body cannot be decoded as ${charset.toUpperCase()}. Send UTF-8, or name its charset in Content-Type.`,
    );
  }
}

function withoutNulls(value: unknown, depth: number): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (depth > MOST_DEPTH) throw unreadable(`The body is nested more than ${MOST_DEPTH} levels deep`);
  if (Array.isArray(value)) return value.map((item) => withoutNulls(item, depth + 1));
  const present = Object.entries(value).filter(([, item]) => item !== null);
  return Object.fromEntries(present.map(([name, item]) => [name, withoutNulls(item, depth + 1)]));
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    if (text.includes("\0"))
      throw unreadable("The body holds NUL bytes. If it is UTF-16, name that charset in Content-Type, or send UTF-8.");
    throw unreadable("Invalid request format. Please check JSON structure and field types");
  }
}

/** The body as JSON in which null is the same as absent. No body is an empty object. */
export async function readJson(request: Request): Promise<unknown> {
  const text = await readText(request);
  return text.trim() === "" ? {} : (withoutNulls(parseJson(text), 1) ?? {});
}
