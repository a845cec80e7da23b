import { strToU8, zipSync } from "fflate";

/** Writes .xlsx files as Excel lays them out, for tests and the benchmark. */

/** Text is a shared string. `xml` is a cell's content as it is, and `format` a built-in format's number or a format's code. */
export type WorkbookCell = string | number | { value?: number; format?: number | string; type?: string; xml?: string };

export interface WorkbookSheet {
  name?: string;
  hidden?: boolean;
  hiddenRows?: number[];
  rows: WorkbookCell[][];
}

const RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';

const escaped = (text: string) => text.replace(/[&<>"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function relationships(parts: [type: string, target: string][]) {
  const each = parts.map(
    ([type, target], at) => `<Relationship Id="rId${at}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${each.join("")}</Relationships>`;
}

function contentTypes(sheets: number) {
  const part = (name: string, type: string) =>
    `<Override PartName="/xl/${name}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`;
  const parts = Array.from({ length: sheets }, (_, at) => part(`worksheets/sheet${at + 1}`, "worksheet"));
  return `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>${part("workbook", "sheet.main")}${part("styles", "styles")}${part("sharedStrings", "sharedStrings")}${parts.join("")}</Types>`;
}

/** A day as Excel stores it. */
export function dateCell(day: string, { from1904 = false, format = 14 as number | string } = {}): WorkbookCell {
  return { value: (Date.parse(day) - Date.parse(from1904 ? "1904-01-01" : "1899-12-30")) / 86_400_000, format };
}

export function workbook(
  sheets: WorkbookSheet[],
  { from1904 = false, awaitsCalculation = false, more = {} as Record<string, Uint8Array> } = {},
): Buffer {
  const strings = new Map<string, number>();
  const formats: (number | string)[] = [0];
  function cellXml(cell: WorkbookCell, address: string) {
    if (cell === "") return "";
    if (typeof cell === "string") {
      if (!strings.has(cell)) strings.set(cell, strings.size);
      return `<c r="${address}" t="s"><v>${strings.get(cell)}</v></c>`;
    }
    const { value, format = 0, type, xml = `<v>${value}</v>` } = typeof cell === "number" ? { value: cell } : cell;
    if (!formats.includes(format)) formats.push(format);
    return `<c r="${address}" s="${formats.indexOf(format)}"${type ? ` t="${type}"` : ""}>${xml}</c>`;
  }
  const worksheets = sheets.map(({ rows, hiddenRows = [] }, at) => {
    const xml = rows.map((cells, index) => {
      const row = index + 1;
      const content = cells.map((cell, column) => cellXml(cell, String.fromCharCode(65 + column) + row)).join("");
      return content && `<row r="${row}"${hiddenRows.includes(row) ? ' hidden="1"' : ""}>${content}</row>`;
    });
    return [
      `xl/worksheets/sheet${at + 1}.xml`,
      `<worksheet ${MAIN}><sheetData>${xml.join("")}</sheetData></worksheet>`,
    ];
  });
  const idOf = (format: number | string, at: number) => (typeof format === "number" ? format : 164 + at);
  const codes = formats.flatMap((code, at) =>
    typeof code === "string" ? `<numFmt numFmtId="${idOf(code, at)}" formatCode="${escaped(code)}"/>` : [],
  );
  const styles = formats.map((format, at) => `<xf numFmtId="${idOf(format, at)}" fontId="0" fillId="0" borderId="0"/>`);
  const listed = sheets.map(
    ({ name, hidden }, at) =>
      `<sheet name="${escaped(name ?? `Sheet${at + 1}`)}" sheetId="${at + 1}"${hidden ? ' state="hidden"' : ""} r:id="rId${at + 2}"/>`,
  );
  const parts: Record<string, string> = {
    "[Content_Types].xml": contentTypes(sheets.length),
    "_rels/.rels": relationships([["officeDocument", "xl/workbook.xml"]]),
    "xl/workbook.xml": `<workbook ${MAIN} xmlns:r="${RELATIONSHIPS}"><workbookPr date1904="${Number(from1904)}"/><sheets>${listed.join("")}</sheets><calcPr fullCalcOnLoad="${Number(awaitsCalculation)}"/></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships([
      ["styles", "styles.xml"],
      ["sharedStrings", "sharedStrings.xml"],
      ...sheets.map((_, at): [string, string] => ["worksheet", `worksheets/sheet${at + 1}.xml`]),
    ]),
    "xl/styles.xml": `<styleSheet ${MAIN}><numFmts>${codes.join("")}</numFmts><fonts><font/></fonts><fills><fill><patternFill/></fill></fills><borders><border/></borders><cellXfs>${styles.join("")}</cellXfs></styleSheet>`,
    "xl/sharedStrings.xml": `<sst ${MAIN}>${[...strings.keys()].map((text) => `<si><t xml:space="preserve">${escaped(text)}</t></si>`).join("")}</sst>`,
    ...Object.fromEntries(worksheets),
  };
  const files = Object.entries(parts).map(([path, xml]) => [
    path,
    strToU8(`<?xml version="1.0" encoding="UTF-8"?>\n${xml}`),
  ]);
  return Buffer.from(zipSync({ ...Object.fromEntries(files), ...more }, { level: 3 }));
}
