import { readBytes, unreadable } from "@/server/platform/request-body";

/** The deepest field of any request is six levels down. */
const MAX_DEPTH = 32;

const BYTE_ORDER_MARKS: [string, string][] = [
  ["efbbbf", "utf-8"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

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
  if (depth > MAX_DEPTH) throw unreadable(`The body is nested more than ${MAX_DEPTH} levels deep`);
  if (Array.isArray(value)) return value.map((item) => withoutNulls(item, depth + 1));
  const present = Object.entries(value).filter(([, item]) => item !== null);
  return Object.fromEntries(present.map(([name, item]) => [name, withoutNulls(item, depth + 1)]));
}

/** The first names in a body that is URL-encoded or multipart. */
function formFieldsIn(text: string): string[] {
  const field = text.startsWith("--") ? /; name="([a-z]\w{0,49})/gi : /(?:^|&)([a-z]\w{0,49})(?=[=[%])/gi;
  return [...new Set([...text.slice(0, 2000).matchAll(field)].flatMap(([, name]) => name ?? []))].slice(0, 20);
}

/** Only the place is taken from the parser's message, since the rest of it can quote the body. */
function placeOf(error: unknown, text: string): string | null {
  const position = / at position (\d+)(?: \(line .*\))?$/.exec(String(error))?.[1];
  if (!position) return null;
  const lines = text.slice(0, Number(position)).split("\n");
  return `line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (text.includes("\0"))
      throw unreadable("The body holds NUL bytes. If it is UTF-16, name that charset in Content-Type, or send UTF-8.");
    const problem = unreadable("Invalid request format. Please check JSON structure and field types");
    const place = placeOf(error, text);
    if (place)
      problem.extras.errors?.push({
        instance: "",
        detail: `The body stops being JSON at ${place}`,
        code: "unreadable",
      });
    for (const name of formFieldsIn(text))
      problem.extras.errors?.push({
        instance: `/${name}`,
        detail: `${name} came as a form's field. Send it as JSON`,
        code: "unreadable",
      });
    throw problem;
  }
}

/** The body as JSON in which null is the same as absent. No body is an empty object. */
export async function readJson(request: Request): Promise<unknown> {
  const text = await readText(request);
  return text.trim() === "" ? {} : (withoutNulls(parseJson(text), 1) ?? {});
}
