import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";
import { sumOf } from "@/server/platform/money";
import type { Entry, Fact, ReceiptContent } from "../content";
import { fontsFor } from "./fonts";
import { createTypesetter, type Style, type Typesetter } from "./typesetter";

/** US Letter, in points. */
const PAGE = { width: 612, height: 792, margin: 48 };
/** A long receipt is made smaller to stay on one page, as far as that stays legible. */
const SCALES = [1, 0.85, 0.7];
const LEADING = 1.4;
const AMOUNT_WIDTH = 170;
const LABEL_WIDTH = 140;

const [INK, MUTED, RULE] = ["#17212b", "#55616e", "#c9d0d7"];
const TITLE: Style = { size: 17, color: INK, bold: true };
const STRONG: Style = { size: 10.5, color: INK, bold: true };
const BODY: Style = { size: 10, color: INK };
const LABEL: Style = { size: 10, color: MUTED };
const SMALL: Style = { size: 8.5, color: MUTED };

type Text = [text: string, style: Style];

interface Column {
  x: number;
  /** `x` is then the right edge. */
  isFlushRight?: boolean;
  lines: Text[];
}

/** A strip across the page, which is never split between two. */
interface Band {
  columns: Column[];
  spaceAbove: number;
  hasRule?: boolean;
}

const heightOf = ({ columns, spaceAbove }: Band): number =>
  spaceAbove + Math.max(...columns.map(({ lines }) => sumOf(lines, ([, { size }]) => size * LEADING)));

function bandsOf(receipt: ReceiptContent, typesetter: Typesetter, width: number): Band[] {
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

  const { merchant, contact, title, status, facts, sections, authorization } = receipt;
  return [
    sides(
      [
        [merchant, TITLE],
        [contact.join("\n"), LABEL],
      ],
      [
        [title, TITLE],
        [status, STRONG],
      ],
      0,
    ),
    ...facts.map(fact),
    ...sections.flatMap((section) => [heading(section.heading), ...[...section.entries, ...section.totals].map(entry)]),
    ...(authorization
      ? [heading(authorization.heading), ...paragraph(authorization.text ?? ""), ...authorization.facts.map(fact)]
      : []),
  ];
}

function fit(receipt: ReceiptContent, typesetter: Typesetter): { scale: number; bands: Band[] } {
  const [width, height] = [PAGE.width - 2 * PAGE.margin, PAGE.height - 2 * PAGE.margin];
  for (const scale of SCALES) {
    const bands = bandsOf(receipt, typesetter, width / scale);
    if (sumOf(bands, heightOf) * scale <= height) return { scale, bands };
  }
  return { scale: 1, bands: bandsOf(receipt, typesetter, width) };
}

export async function renderPdf(receipt: ReceiptContent): Promise<Buffer> {
  const fonts = await fontsFor(JSON.stringify(receipt));
  const info = { Title: `${receipt.title} · ${receipt.merchant}`, Creator: "Tandem" };
  const doc = new PDFDocument({ autoFirstPage: false, lang: receipt.language, displayTitle: true, info });
  const typesetter = createTypesetter(doc, fonts);
  const { scale, bands } = fit(receipt, typesetter);
  const [width, height] = [(PAGE.width - 2 * PAGE.margin) / scale, (PAGE.height - 2 * PAGE.margin) / scale];

  let top = Infinity;
  for (const band of bands) {
    if (top + heightOf(band) > height) {
      doc
        .addPage({ size: [PAGE.width, PAGE.height], margin: 0 })
        .translate(PAGE.margin, PAGE.margin)
        .scale(scale);
      top = 0;
    }
    const middleOfGap = top + band.spaceAbove / 2;
    if (band.hasRule) doc.moveTo(0, middleOfGap).lineTo(width, middleOfGap).lineWidth(0.5).stroke(RULE);
    for (const { x, isFlushRight, lines } of band.columns) {
      let y = top + band.spaceAbove;
      for (const [line, style] of lines) {
        typesetter.draw(line, style, isFlushRight ? x - typesetter.width(line, style) : x, y + style.size);
        y += style.size * LEADING;
      }
    }
    top += heightOf(band);
  }
  doc.end();
  return buffer(doc);
}
