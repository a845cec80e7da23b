import { isUtf8 } from "node:buffer";
import { UnreadableFile } from "../errors";

const MARKS: [string, string][] = [
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];

function decodeAs(encoding: string, bytes: Buffer): string {
  const decoder = new TextDecoder(encoding);
  // Without `stream`, some versions of Node read Windows-1252 as Latin-1, which turns € and ’ into control codes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** In UTF-16, the second byte of each ASCII character is zero. */
function unmarkedUtf16(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 400);
  const zerosAt = (parity: number): number => start.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) <= start.length / 4) return undefined;
  return odd > even ? "utf-16le" : "utf-16be";
}

/** Excel for Mac can save Mac Roman, whose á, ç, é, è, ú and ü are rare signs or nothing at all in Windows-1252. */
function legacyEncoding(latin1: string): string {
  const isMac =
    /[a-z][\x87\x8d-\x8f\x9c\x9f]/i.test(latin1) && !/[\xe0-\xe4\xe8\xe9\xed\xf1\xf3\xf6\xfa\xfc]/.test(latin1);
  return isMac ? "macintosh" : "windows-1252";
}

const UTF8_LETTER = /[\xc2-\xc5][\x80-\xbf]|\xe2\x80[\x80-\xbf]|^\xef\xbb\xbf/;

function decodeBytes(bytes: Buffer): string {
  const start = bytes.toString("hex", 0, 4);
  if (start === "fffe0000" || start === "0000feff")
    throw new UnreadableFile("The file is in UTF-32. Save it as CSV UTF-8.");
  const utf16 = MARKS.find(([mark]) => start.startsWith(mark))?.[1] ?? unmarkedUtf16(bytes);
  if (utf16) return decodeAs(utf16, bytes);
  if (isUtf8(bytes)) return bytes.toString();
  const latin1 = bytes.toString("latin1");
  if (!UTF8_LETTER.test(latin1)) return decodeAs(legacyEncoding(latin1), bytes);
  // Rows from two systems were joined, so each run of accented letters is read on its own.
  const windows = decodeAs("windows-1252", bytes);
  return latin1.replace(/[\x80-\xff]+/g, (run: string, at: number) => {
    const letters = bytes.subarray(at, at + run.length);
    return isUtf8(letters) ? letters.toString() : windows.slice(at, at + run.length);
  });
}

/** The text of a file, whatever it is encoded in, without the marks that may begin and end it. */
export function decodeText(bytes: Buffer): string {
  const text = decodeBytes(bytes).replace(/^\ufeff+/, "");
  let end = text.length;
  while (text[end - 1] === "\0" || text[end - 1] === "\x1a") end--;
  return text.slice(0, end);
}
