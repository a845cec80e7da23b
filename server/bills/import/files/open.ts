import { UnreadableFile } from "../errors";
import { textSheets } from "./csv";
import { decodeText } from "./decode";
import type { Sheet } from "./sheet";
import { workbookSheets } from "./workbook";

/** Some databases leave a NUL in a text, but a picture or a program has many. */
const MAX_STRAY_NULS = 5;
const SAVE_AGAIN = "Open it in Excel, and save it as an Excel workbook (.xlsx) or as CSV.";
const EXPORT_AGAIN = "Export the bills from your practice system as CSV or Excel (.xlsx).";

/** Microsoft's older container holds both an .xls and a newer workbook that has a password. */
function refuseCompoundFile(bytes: Buffer): never {
  throw new UnreadableFile(
    bytes.includes("EncryptedPackage", 0, "utf16le")
      ? "The workbook has a password. Open it in Excel, remove the password under File > Info > Protect Workbook, and save a copy."
      : `This is an Excel 97-2003 file (.xls). ${SAVE_AGAIN}`,
  );
}

/** Tells a file's kind from its bytes, since its name often lies. */
export async function openSheets(bytes: Buffer): Promise<Sheet[]> {
  const start = bytes.toString("hex", 0, 4);
  if (start === "504b0304" || start === "504b0506") return workbookSheets(bytes);
  if (start === "d0cf11e0") refuseCompoundFile(bytes);
  if (start === "25504446") throw new UnreadableFile(`This is a PDF, which has no columns to read. ${EXPORT_AGAIN}`);
  if (start.startsWith("1f8b")) throw new UnreadableFile("The file is compressed. Unpack it first.");
  const text = decodeText(bytes);
  const opening = text.slice(0, 2000).trimStart();
  if (/^(<(\?xml|!doctype|html|table|meta|head|body|div|style)|MIME-Version:)/i.test(opening))
    throw new UnreadableFile(`This is a web page or XML, whatever its name says. ${SAVE_AGAIN}`);
  if (opening.split("\0").length > MAX_STRAY_NULS || /^(\{\s*["\\]|\[\s*\{)/.test(opening))
    throw new UnreadableFile(`This is neither CSV nor an Excel workbook. ${EXPORT_AGAIN}`);
  return textSheets(text);
}
