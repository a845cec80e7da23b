import { Fault, UnreadableFile } from "../errors";
import { MAX_COLUMNS } from "../limits";
import { type Cell, type NumberFormat, type Row, trimCell } from "./sheet";
import { type Attributes, DAMAGED_WORKBOOK, parseXml, readXml, type XmlHandlers } from "./xml";

/** What a sheet's cells refer to. */
export interface WorkbookTables {
  strings: string[];
  formats: NumberFormat[];
  general: NumberFormat;
  /** Its writer left the formulas for Excel to work out, and may have saved 0 as the result of each. */
  awaitsCalculation: boolean;
}

const NOT_CALCULATED = new Fault(
  "The cell's formula has no saved result. Open the workbook in Excel and save it again.",
);

/** Gathers a cell's or a shared string's text over its runs of rich text, without the guides to its pronunciation. */
function textGatherer(): Required<XmlHandlers> & { take(): string } {
  let [text, isInside, isGuide] = ["", false, false];
  return {
    open(tag) {
      if (tag === "rPh") isGuide = true;
      isInside = (tag === "t" || tag === "v") && !isGuide;
    },
    close(tag) {
      if (tag === "rPh") isGuide = false;
      isInside = false;
    },
    text(piece) {
      if (isInside) text += piece;
    },
    take() {
      const whole = text.includes("_x")
        ? text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(Number.parseInt(code, 16)))
        : text;
      text = "";
      return trimCell(whole);
    },
  };
}

export async function readSharedStrings(xml: AsyncIterable<string>): Promise<string[]> {
  const strings: string[] = [];
  const gatherer = textGatherer();
  await readXml(xml, {
    ...gatherer,
    close: (tag) => (tag === "si" ? void strings.push(gatherer.take()) : gatherer.close(tag)),
  });
  return strings;
}

function cellOf({ t: type, s: style }: Attributes, text: string, hasFormula: boolean, tables: WorkbookTables): Cell {
  if (text === "") return hasFormula && type !== "str" ? NOT_CALCULATED : "";
  if (hasFormula && tables.awaitsCalculation && type !== "str" && type !== "b" && text === "0") return NOT_CALCULATED;
  if (type === "b") return text === "0" ? "FALSE" : "TRUE";
  if (type === "e") return new Fault(`The cell holds Excel's error ${text.slice(0, 20)}. Correct its formula.`);
  if (type === "s") {
    const shared = tables.strings[Number(text)];
    if (shared === undefined) throw new UnreadableFile(DAMAGED_WORKBOOK);
    return shared;
  }
  const number = type === undefined || type === "n" ? Number(text) : Number.NaN;
  if (Number.isFinite(number)) return { number, format: tables.formats[Number(style ?? 0)] ?? tables.general };
  // A slice of a string keeps the whole chunk that it came from in memory, and a copy does not.
  return Buffer.from(text).toString();
}

/** "C7" is in column 2. */
function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) > 64; at++) column = column * 26 + (address.charCodeAt(at) & 31);
  return column - 1;
}

export async function* readWorksheet(xml: AsyncIterable<string>, tables: WorkbookTables): AsyncGenerator<Row[]> {
  const gatherer = textGatherer();
  let batch: Row[] = [];
  let row: Row = { number: 0, cells: [] };
  let [cell, column, hasFormula] = [{} as Attributes, -1, false];
  const parsing = parseXml(xml, {
    ...gatherer,
    open(tag, attributes, decode) {
      if (tag === "c") {
        [cell, hasFormula] = [attributes(), false];
        column = cell.r ? columnOf(cell.r) : column + 1;
      } else if (tag === "row") {
        const { r, hidden } = attributes();
        row = { number: Number(r) || row.number + 1, cells: [], hidden: hidden === "1" || hidden === "true" };
        column = -1;
      } else if (tag === "f") hasFormula = true;
      else gatherer.open(tag, attributes, decode);
    },
    close(tag) {
      if (tag === "c") {
        const value = cellOf(cell, gatherer.take(), hasFormula, tables);
        if (value === "" || column > MAX_COLUMNS) return;
        while (row.cells.length < column) row.cells.push("");
        row.cells[column] = value;
      } else if (tag !== "row") gatherer.close(tag);
      else if (row.cells.length > 0) batch.push(row);
    },
  });
  while (!(await parsing.next()).done) {
    yield batch;
    batch = [];
  }
}

const ROW_START = /<(?:\w+:)?row[\s>]/;
const HAS_VALUE = /[^>]<\/(?:\w+:)?[vt]>/;
const MAX_ROW_LENGTH = 4 * 1024 * 1024;

/** The sheet's XML without its first `count` rows that hold a value. */
export async function* withoutRows(xml: AsyncIterable<string>, count: number): AsyncGenerator<string> {
  let [rest, left, hasBegun] = ["", count, false];
  for await (const chunk of xml) {
    rest += chunk;
    if (left > 0 && !hasBegun) {
      const start = rest.search(ROW_START);
      hasBegun = start >= 0;
      if (hasBegun) yield rest.slice(0, start);
      rest = rest.slice(Math.max(start, 0));
    }
    let from = 0;
    for (const end of left > 0 ? rest.matchAll(/<\/(?:\w+:)?row>/g) : []) {
      if (HAS_VALUE.test(rest.slice(from, end.index))) left--;
      from = end.index + end[0].length;
      if (left === 0) break;
    }
    rest = rest.slice(from);
    if (rest.length > MAX_ROW_LENGTH) left = 0;
    if (left > 0) continue;
    yield rest;
    rest = "";
  }
  yield rest;
}
