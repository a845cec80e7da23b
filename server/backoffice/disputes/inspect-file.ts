import { inflateSync } from "node:zlib";
import { invalidField } from "@/server/platform/problems";

export const FILE_TYPES = {
  "application/pdf": { extension: "pdf", start: "%PDF-", end: "%%EOF" },
  "image/jpeg": { extension: "jpg", start: "\xff\xd8\xff", end: "\xff\xd9" },
  "image/png": { extension: "png", start: "\x89PNG\r\n\x1a\n", end: "IEND" },
};
export type FileType = keyof typeof FILE_TYPES;

/** A small file can inflate to gigabytes. PDF libraries set no bound on that, so the pages are counted here. */
const MAX_INFLATED_BYTES = 16_000_000;
const MAX_OBJECT_STREAMS = 2000;

const numberAt = (dictionary: string, key: string): number =>
  Number(new RegExp(`/${key}\\s+(\\d+)`).exec(dictionary)?.[1] ?? NaN);

function inflate(stream: string, maxOutputLength: number): string | null {
  try {
    return inflateSync(Buffer.from(stream, "latin1"), { maxOutputLength }).toString("latin1");
  } catch {
    return null;
  }
}

/** An object stream starts with the number and the offset of each object that it holds. */
function* packedObjects(content: string, first: number): Generator<[number, string]> {
  const index = content.slice(0, first).trim().split(/\s+/).map(Number);
  for (let at = 0; at + 1 < index.length; at += 2)
    yield [index[at] ?? NaN, content.slice(first + (index[at + 1] ?? 0), first + (index[at + 3] ?? Infinity))];
}

/** Each object's text without its stream, by its number. An edited file appends new versions, so the last one counts. */
function objectsOf(pdf: string): Map<number, string> {
  const objects = new Map<number, string>();
  let [bytesLeft, streamsLeft] = [MAX_INFLATED_BYTES, MAX_OBJECT_STREAMS];
  for (const part of pdf.split("endobj")) {
    const header = /(?<!\d)(\d{1,9})\s{1,4}\d{1,5}\s{1,4}obj/.exec(part);
    if (!header) continue;
    const stream = /stream\r?\n/.exec(part);
    const dictionary = part.slice(header.index, stream?.index);
    objects.set(Number(header[1]), dictionary);
    if (!stream || !dictionary.includes("/ObjStm") || bytesLeft <= 0 || streamsLeft-- <= 0) continue;
    const raw = part.slice(stream.index + stream[0].length);
    const content = dictionary.includes("/FlateDecode") ? inflate(raw, bytesLeft) : raw;
    bytesLeft -= content?.length ?? bytesLeft;
    for (const [number, text] of packedObjects(content ?? "", numberAt(dictionary, "First"))) objects.set(number, text);
  }
  return objects;
}

/** The trailer names the catalogue, and that names the root of the page tree, which counts all pages. NaN if unreadable. */
function countPages(pdf: string): number {
  const objects = objectsOf(pdf);
  const root = Array.from(pdf.matchAll(/\/Root\s+(\d+)/g)).at(-1)?.[1];
  const tree = objects.get(numberAt(objects.get(Number(root)) ?? "", "Pages")) ?? "";
  const [, count, isReference] = /\/Count\s+(\d+)(\s+\d+\s+R)?/.exec(tree) ?? [];
  return Number(isReference ? /(?<!\d)(\d+)\s*$/.exec(objects.get(Number(count))?.slice(-30) ?? "")?.[1] : count);
}

/** Judges a file by its bytes, whatever its name says. */
export function inspectFile(content: Buffer): { type: FileType; pages: number } {
  const text = content.toString("latin1");
  const found = Object.entries(FILE_TYPES).find(([, { start }]) => text.startsWith(start));
  if (!found) throw invalidField("/content", "This file is not a PDF, JPEG or PNG, which are all that banks take");
  const type = found[0] as FileType;
  if (!text.includes(found[1].end)) throw invalidField("/content", "This file is cut short. Save it again");
  const pages = type === "application/pdf" ? countPages(text) : 1;
  if (pages > 0) return { type, pages };
  throw invalidField("/content", "This PDF is damaged or has a password. Print it to a new PDF, and add that");
}
