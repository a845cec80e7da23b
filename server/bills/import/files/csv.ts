import { setImmediate } from "node:timers/promises";
import { CsvError, parse } from "csv-parse";
import { UnreadableFile } from "../errors";
import { MAX_COLUMNS } from "../limits";
import { type Row, type Sheet, trimCell } from "./sheet";

const DELIMITERS = [",", ";", "\t", "|"];
const CHUNK_BYTES = 16 * 1024;
const MAX_ROW_BYTES = 256 * 1024;
/** As many as a spreadsheet has, blank ones included. */
const MAX_LINES = 1_048_576;
const [QUOTE, CR, LF, SPACE] = [0x22, 0x0d, 0x0a, 0x20];

const OPEN_QUOTE = 'A quotation mark (") opens in this row and is not closed. Close it or remove it.';

/** Where the text goes on after `count` rows that are not blank. */
function offsetAfter(bytes: Buffer, delimiter: number, count: number): number {
  let [at, left, isQuoted, isBlank] = [0, count, false, true];
  for (; at < bytes.length && left > 0; at++) {
    const byte = bytes[at] ?? 0;
    if (byte === QUOTE) isQuoted = !isQuoted;
    else if (byte > SPACE && byte !== delimiter) isBlank = false;
    else if ((byte === LF || byte === CR) && !isQuoted && !isBlank) [left, isBlank] = [left - 1, true];
  }
  return at;
}

/** The parser keeps a quote that closes in mid-cell. With a line break in it, that cell has swallowed the next rows. */
const hasSwallowedRows = (cell: string, delimiter: string): boolean =>
  cell.startsWith('"') && /[\r\n]/.test(cell) && cell.includes(delimiter);

/** The parser keeps a cell's quotes if spaces follow them, as in a file whose columns are padded to line up. */
const withoutPaddedQuotes = (cell: string): string => (cell[0] === '"' ? cell.replace(/^"(.*)"\s+$/s, "$1") : cell);

/** Some systems write ="00123" or '00123, so that Excel keeps the zeros. */
function unwrap(cell: string): string {
  if (cell[0] === "=") return /^="([^"]*)"$/.exec(cell)?.[1] ?? cell;
  return cell[0] === "'" && /^'[\d+=@-][^']*$/.test(cell) ? cell.slice(1) : cell;
}

async function* readRows(bytes: Buffer, delimiter: string, width: number): AsyncGenerator<Row[]> {
  let [number, batch] = [0, [] as Row[]];
  let failure: unknown;
  const parser = parse({
    delimiter,
    record_delimiter: ["\r\r\n", "\r\n", "\n", "\r"],
    relax_column_count: true,
    relax_quotes: true,
    ltrim: true,
    skip_empty_lines: true,
    max_record_size: MAX_ROW_BYTES,
    // Whatever lies beyond the last column that is read becomes one cell.
    ignore_last_delimiters: MAX_COLUMNS + 1,
    on_record(record: string[], info) {
      number = info.records + info.empty_lines - 1;
      if (number === 0) return null;
      if (info.records > MAX_LINES)
        failure ??= new UnreadableFile("The file has over a million lines. Remove the blank ones.");
      if (record.some((cell) => hasSwallowedRows(cell, delimiter))) failure ??= new UnreadableFile(OPEN_QUOTE, number);
      const cells = record.map((cell) => unwrap(trimCell(withoutPaddedQuotes(cell))));
      if (!failure && cells.some(Boolean)) batch.push({ number, cells });
      return null;
    },
  });
  parser.on("error", (error) => (failure ??= error)).resume();
  // The parser builds an error, stack and all, for each row that is not as wide as the first, which is often a title.
  parser.write(`${Array(width).fill("-").join(delimiter)}\n`);
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    const isLast = at + CHUNK_BYTES >= bytes.length;
    parser.write(bytes.subarray(at, at + CHUNK_BYTES));
    if (isLast) parser.end();
    await setImmediate();
    const last = batch.at(-1);
    if (isLast && last?.number === number && bytes.at(-1) !== LF && bytes.at(-1) !== CR) last.unterminated = true;
    yield batch;
    batch = [];
    // The parser's own message quotes the file.
    if (failure instanceof CsvError) {
      const row = parser.info.records + parser.info.empty_lines;
      const isTooLong = failure.code === "CSV_MAX_RECORD_SIZE";
      throw new UnreadableFile(isTooLong ? `This row is far too long. ${OPEN_QUOTE}` : OPEN_QUOTE, row);
    }
    if (failure) throw failure;
  }
}

/** The text as each delimiter that it may have would divide it. Excel hides a `sep=` line, so that is not row 1. */
export function textSheets(text: string): Sheet[] {
  const [line = "", declared] = /^"?sep=([^\r\n])"?[,;\t]*(?:\r\n?|\n)/i.exec(text) ?? [];
  const bytes = Buffer.from(text.slice(line.length));
  const start = bytes.subarray(0, MAX_ROW_BYTES);
  const delimiters = declared ? [declared] : DELIMITERS.filter((each) => each === "," || start.includes(each));
  return delimiters.map((delimiter) => ({
    name: null,
    rows: ({ skip = 0, width = 1 } = {}) =>
      readRows(bytes.subarray(offsetAfter(bytes, delimiter.charCodeAt(0), skip)), delimiter, width),
  }));
}
