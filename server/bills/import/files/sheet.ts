import { trimPasted } from "@/server/platform/pasted-text";
import { Fault } from "../errors";

/** How a workbook shows a number. */
export interface NumberFormat {
  kind: "plain" | "date" | "percent";
  /** For a format that pads or decorates a whole number, such as `00000` or `"INV-"0000`. Each digit is a NUL. */
  mask?: string;
  /** The sign or code of the currency that it shows, unless that is the dollar. */
  currency?: string;
  /** The workbook counts its days from 1904. */
  from1904: boolean;
}

export interface NumberCell {
  number: number;
  format: NumberFormat;
}

/** Text is trimmed, so a blank cell is "". */
export type Cell = string | NumberCell | Fault;

export interface Row {
  /** As a spreadsheet numbers it. */
  number: number;
  cells: Cell[];
  hidden?: boolean;
  /** The text ends in this row, with no line break. */
  unterminated?: boolean;
}

/** A workbook's sheet, or a text file as one delimiter divides it. */
export interface Sheet {
  /** Null for a text file. */
  name: string | null;
  /**
   * The rows that are not blank, in batches. The first `skip` are passed over far faster than they could be read. Text is
   * read faster if `width` is the number of cells that most rows have.
   */
  rows(hints?: { skip?: number; width?: number }): AsyncIterable<Row[]>;
}

export function textOf(cell: Cell | undefined): string {
  if (typeof cell !== "object") return cell ?? "";
  return cell instanceof Fault ? "#ERROR" : String(Number(cell.number.toPrecision(15)));
}

/** `trimPasted` is slow for millions of cells, and few of them need it. */
export function trimCell(text: string): string {
  return text === "" || /^[!-~](?:.*[!-~])?$/s.test(text) ? text : trimPasted(text);
}
