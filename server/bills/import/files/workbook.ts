import { posix } from "node:path";
import { UnreadableFile } from "../errors";
import { MAX_FILE_BYTES } from "../limits";
import { type Archive, openArchive, UNPACKS_TOO_LARGE } from "./archive";
import { readNumberFormats } from "./number-formats";
import type { Sheet } from "./sheet";
import { readSharedStrings, readWorksheet, withoutRows, type WorkbookTables } from "./worksheet";
import { readXml } from "./xml";

const MAX_SHEETS = 100;
/** These parts are held in memory, while a sheet is only streamed. */
const MAX_TABLE_BYTES = 3 * MAX_FILE_BYTES;

interface Relationship {
  id: string;
  type: string;
  path: string;
}

async function relationshipsOf(archive: Archive, part: string): Promise<Relationship[]> {
  const folder = posix.dirname(part);
  const path = posix.join(folder, "_rels", `${posix.basename(part)}.rels`);
  const found: Relationship[] = [];
  if (!archive.paths.includes(path)) return found;
  await readXml(archive.read(path), {
    open(tag, attributes, decode) {
      if (tag !== "Relationship") return;
      const { Id: id = "", Type = "", Target = "" } = attributes();
      const target = posix.resolve("/", folder, decode(Target).replaceAll("\\", "/"));
      found.push({ id, type: posix.basename(Type), path: target.slice(1).toLowerCase() });
    },
  });
  return found;
}

function notAWorkbook({ paths }: Archive): UnreadableFile {
  const kinds: [RegExp, string][] = [
    [/^xl\/workbook\.bin$/, "a binary workbook (.xlsb)"],
    [/^content\.xml$/, "an OpenDocument file"],
    [/\.iwa$/, "a Numbers file"],
    [/^word\//, "a Word document"],
  ];
  const kind = kinds.find(([pattern]) => paths.some((path) => pattern.test(path)))?.[1];
  return new UnreadableFile(
    kind
      ? `This is ${kind}. Save or export the bills as an Excel workbook (.xlsx) or as CSV.`
      : "This is a zip archive. Unpack it, and import the CSV or Excel file that it holds.",
  );
}

/** The sheets of an .xlsx file that are not hidden. */
export async function workbookSheets(bytes: Buffer): Promise<Sheet[]> {
  const archive = await openArchive(bytes);
  const main = (await relationshipsOf(archive, "")).find(({ type }) => type === "officeDocument")?.path;
  if (!main || !/workbook[^/]*\.xml$/.test(main)) throw notAWorkbook(archive);
  const parts = await relationshipsOf(archive, main);
  const visible: { name: string; path: string }[] = [];
  let [from1904, awaitsCalculation] = [false, false];
  await readXml(archive.read(main), {
    open(tag, attributes, decode) {
      if (tag === "workbookPr") from1904 ||= ["1", "true"].includes(attributes().date1904 ?? "");
      if (tag === "calcPr") awaitsCalculation = ["1", "true"].includes(attributes().fullCalcOnLoad ?? "");
      if (tag !== "sheet") return;
      const { name = "", state = "visible", ...others } = attributes();
      const id = Object.entries(others).find(([key]) => key.endsWith(":id"))?.[1];
      const part = parts.find((each) => each.id === id && each.type === "worksheet");
      if (part && state === "visible") visible.push({ name: decode(name), path: part.path });
      if (visible.length > MAX_SHEETS) throw new UnreadableFile(UNPACKS_TOO_LARGE);
    },
  });

  const [strings, styles] = ["sharedStrings", "styles"].map((type) => {
    const path = parts.find((each) => each.type === type)?.path;
    if (path && archive.sizeOf(path) > MAX_TABLE_BYTES) throw new UnreadableFile(UNPACKS_TOO_LARGE);
    return path && archive.sizeOf(path) > 0 ? archive.read(path) : undefined;
  });
  const tables: WorkbookTables = {
    strings: strings ? await readSharedStrings(strings) : [],
    formats: styles ? await readNumberFormats(styles, from1904) : [],
    general: { kind: "plain", from1904 },
    awaitsCalculation,
  };
  return visible.map(({ name, path }) => ({
    name,
    rows: ({ skip = 0 } = {}) => readWorksheet(withoutRows(archive.read(path), skip), tables),
  }));
}
