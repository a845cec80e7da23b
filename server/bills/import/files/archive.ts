import { setImmediate } from "node:timers/promises";
import { crc32 } from "node:zlib";
import yauzl, { type Entry } from "yauzl";
import { UnreadableFile } from "../errors";
import { MAX_FILE_BYTES } from "../limits";
import { DAMAGED_WORKBOOK } from "./xml";

/** 100,000 rows of 40 columns unpack to about 150 MB, and a real workbook to under 30 times its size. */
const MAX_UNPACKED_BYTES = 10 * MAX_FILE_BYTES;
const MAX_RATIO = 100;
const MAX_ENTRIES = 2000;
const CHUNKS_PER_TURN = 4;

export const UNPACKS_TOO_LARGE =
  "The workbook unpacks to far more than an import can hold. Copy the bills to a new workbook, or save them as CSV.";

/** A zip file's parts, by their paths in lower case. */
export interface Archive {
  paths: string[];
  sizeOf(path: string): number;
  /** The part's text, in chunks. */
  read(path: string): AsyncIterable<string>;
}

function damaged(error: unknown): UnreadableFile {
  return error instanceof UnreadableFile ? error : new UnreadableFile(DAMAGED_WORKBOOK);
}

/** The sizes that the directory states can be trusted, since `yauzl` stops a part that unpacks to more. */
export async function openArchive(bytes: Buffer): Promise<Archive> {
  const entries = new Map<string, Entry>();
  const zip = await yauzl.fromBufferPromise(bytes).catch((error: unknown) => Promise.reject(damaged(error)));
  if (zip.entryCount > MAX_ENTRIES) throw new UnreadableFile(UNPACKS_TOO_LARGE);
  let unpacked = 0;
  try {
    for await (const entry of zip.eachEntry()) {
      if (entry.isEncrypted()) throw new UnreadableFile("The file has a password. Save a copy without one.");
      entries.set(entry.fileName.toLowerCase(), entry);
      unpacked += entry.uncompressedSize;
    }
  } catch (error) {
    throw damaged(error);
  }
  if (unpacked > Math.min(MAX_UNPACKED_BYTES, Math.max(MAX_FILE_BYTES, bytes.length * MAX_RATIO)))
    throw new UnreadableFile(UNPACKS_TOO_LARGE);

  async function* read(path: string): AsyncGenerator<string> {
    const entry = entries.get(path);
    if (!entry) throw new UnreadableFile(DAMAGED_WORKBOOK);
    let [checksum, count] = [0, 0];
    let decoder: TextDecoder | undefined;
    try {
      for await (const chunk of (await zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        decoder ??= new TextDecoder(chunk[0] === 0xff ? "utf-16le" : "utf-8");
        checksum = crc32(chunk, checksum);
        yield decoder.decode(chunk, { stream: true });
        if (++count % CHUNKS_PER_TURN === 0) await setImmediate();
      }
    } catch (error) {
      throw damaged(error);
    }
    // A changed byte could be a changed digit.
    if (checksum !== entry.crc32) throw new UnreadableFile(DAMAGED_WORKBOOK);
  }
  return { paths: [...entries.keys()], sizeOf: (path) => entries.get(path)?.uncompressedSize ?? 0, read };
}
