import { sumOf } from "@/server/platform/money";
import type { Entry, Fact } from "../content";
import type { Style, Typesetter } from "./typesetter";

/** The look that receipts and statements share, and the strips of text that both are built from. */

/** US Letter, in points. */
export const PAGE = { width: 612, height: 792, margin: 48 };
const LEADING = 1.4;
const AMOUNT_WIDTH = 170;
const LABEL_WIDTH = 140;

export const [INK, MUTED, RULE] = ["#17212b", "#55616e", "#c9d0d7"];
export const TITLE: Style = { size: 17, color: INK, bold: true };
export const STRONG: Style = { size: 10.5, color: INK, bold: true };
export const BODY: Style = { size: 10, color: INK };
export const LABEL: Style = { size: 10, color: MUTED };
export const SMALL: Style = { size: 8.5, color: MUTED };

export type Text = [text: string, style: Style];

interface Column {
  x: number;
  /** `x` is then the right edge. */
  isFlushRight?: boolean;
  lines: Text[];
}

/** A strip across the page, which is never split between two. */
export interface Band {
  columns: Column[];
  spaceAbove: number;
  hasRule?: boolean;
}

export const heightOf = ({ columns, spaceAbove }: Band): number =>
  spaceAbove + Math.max(...columns.map(({ lines }) => sumOf(lines, ([, { size }]) => size * LEADING)));

export interface BandMaker {
  wrap: (texts: Text[], maxWidth: number) => Text[];
  sides: (left: Text[], right: Text[], spaceAbove: number) => Band;
  heading: (text: string) => Band;
  fact: (fact: Fact, index: number) => Band;
  entry: (entry: Entry) => Band;
  paragraph: (text: string) => Band[];
}

export function bandMaker(typesetter: Typesetter, width: number): BandMaker {
  const wrap = (texts: Text[], maxWidth: number): Text[] =>
    texts.flatMap(([text, style]) => typesetter.wrap(text, style, maxWidth).map((line): Text => [line, style]));
  const sides = (left: Text[], right: Text[], spaceAbove: number): Band => ({
    spaceAbove,
    columns: [
      { x: 0, lines: wrap(left, width - AMOUNT_WIDTH - 10) },
      { x: width, isFlushRight: true, lines: wrap(right, AMOUNT_WIDTH) },
    ],
  });
  const heading = (text: string): Band => ({ ...sides([[text, STRONG]], [], 20), hasRule: true });
  const fact = ({ label, value }: Fact, index: number): Band => ({
    spaceAbove: index === 0 ? 12 : 1,
    columns: [
      { x: 0, lines: wrap([[label, LABEL]], LABEL_WIDTH - 10) },
      { x: LABEL_WIDTH, lines: wrap([[value, BODY]], width - LABEL_WIDTH) },
    ],
  });
  const entry = ({ name, details, amount, notes, isTotal }: Entry): Band => {
    const style = isTotal ? STRONG : BODY;
    const left: Text[] = [
      [name, style],
      [details.join(" · "), SMALL],
    ];
    return sides(
      left,
      [
        [amount, style],
        [notes.join("\n"), SMALL],
      ],
      4,
    );
  };
  const paragraph = (text: string): Band[] =>
    wrap([[text, BODY]], width).map((line) => ({ spaceAbove: 0, columns: [{ x: 0, lines: [line] }] }));
  return { wrap, sides, heading, fact, entry, paragraph };
}

export function drawBand(
  doc: PDFKit.PDFDocument,
  typesetter: Typesetter,
  band: Band,
  { top, width }: { top: number; width: number },
): void {
  const middleOfGap = top + band.spaceAbove / 2;
  if (band.hasRule) doc.moveTo(0, middleOfGap).lineTo(width, middleOfGap).lineWidth(0.5).stroke(RULE);
  for (const { x, isFlushRight, lines } of band.columns) {
    let y = top + band.spaceAbove;
    for (const [line, style] of lines) {
      typesetter.draw(line, style, isFlushRight ? x - typesetter.width(line, style) : x, y + style.size);
      y += style.size * LEADING;
    }
  }
}
