import { encode } from "uqr";
import {
  type Band,
  bandMaker,
  BODY,
  drawBand,
  heightOf,
  LABEL,
  PAGE,
  RULE,
  SMALL,
  STRONG,
  type Text,
  TITLE,
} from "@/server/checkout/receipts/pdf/layout";
import type { Typesetter } from "@/server/checkout/receipts/pdf/typesetter";
import type { StatementContent } from "./content";

/** In points, from the corner of the page's margin. */
const WIDTH = PAGE.width - 2 * PAGE.margin;
const FOOTER_TOP = PAGE.height - 2 * PAGE.margin - 8;
/** What shows through the window of a No. 10 envelope when the page is folded in three. Only the name is put there. */
const WINDOW = { x: 24, top: 118, width: 290 };
const FIRST_FOLD = PAGE.height / 3 - PAGE.margin;
const FACTS_WIDTH = 150;
const QR_SIZE = 132;
const BOX_PADDING = 16;

/** The pattern and the blank border of four modules that a scanner needs around it. */
function drawQrCode(doc: PDFKit.PDFDocument, text: string, x: number, y: number): void {
  const { data, size } = encode(text, { ecc: "M", border: 4 });
  doc
    .save()
    .translate(x, y)
    .scale(QR_SIZE / size);
  for (const [row, modules] of data.entries())
    for (const { index, 0: run } of modules.map(Number).join("").matchAll(/1+/g)) doc.rect(index, row, run.length, 1);
  doc.fill("black").restore();
}

/** Draws who the statement is from and for, and how to pay it. Returns where the rest begins. */
function drawHead(doc: PDFKit.PDFDocument, typesetter: Typesetter, statement: StatementContent): number {
  const { merchant, contact, title, patient, facts, headline, waysToPay } = statement;
  const { sides, wrap } = bandMaker(typesetter, WIDTH);
  const draw = (band: Band, top: number): number => {
    drawBand(doc, typesetter, band, { top, width: WIDTH });
    return top + heightOf(band);
  };

  const from: Text[] = [
    [merchant, TITLE],
    [contact.join("\n"), LABEL],
  ];
  const windowTop = Math.max(WINDOW.top, draw(sides(from, [[title, TITLE]], 0), 0) + 12);
  const name = wrap([[patient ?? "", { ...STRONG, size: 12 }]], WINDOW.width);
  const nameEnd = draw({ spaceAbove: 0, columns: [{ x: WINDOW.x, lines: name }] }, windowTop);
  const factLines = facts.flatMap(({ label, value }): Text[] => [
    [label, SMALL],
    [value, BODY],
  ]);
  const factsColumn = { x: WIDTH, isFlushRight: true, lines: wrap(factLines, FACTS_WIDTH) };
  const factsEnd = draw({ spaceAbove: 0, columns: [factsColumn] }, 60);

  const top = Math.max(FIRST_FOLD, nameEnd, factsEnd) + 12;
  const texts: Text[] = [
    [headline.label, LABEL],
    [headline.value, { ...TITLE, size: 24 }],
  ];
  if (waysToPay) texts.push([waysToPay.scan, BODY], [waysToPay.type, BODY], [waysToPay.code, { ...TITLE, size: 15 }]);
  if (waysToPay?.call) texts.push([waysToPay.call, LABEL]);
  const column = { x: BOX_PADDING, lines: wrap(texts, WIDTH - QR_SIZE - 3 * BOX_PADDING) };
  const textEnd = draw({ spaceAbove: BOX_PADDING, columns: [column] }, top) + BOX_PADDING;
  const height = Math.max(textEnd - top, waysToPay ? QR_SIZE + BOX_PADDING : 0);
  doc.roundedRect(0, top, WIDTH, height, 8).lineWidth(1).stroke(RULE);
  if (waysToPay) drawQrCode(doc, waysToPay.url, WIDTH - QR_SIZE - BOX_PADDING / 2, top + (height - QR_SIZE) / 2);
  return top + height;
}

function bandsOf(typesetter: Typesetter, { section, description, notice }: StatementContent): Band[] {
  const { heading, entry, paragraph } = bandMaker(typesetter, WIDTH);
  const ruledOff = (bands: Band[]): Band[] =>
    bands.map((band, index) => (index === 0 ? { ...band, spaceAbove: 16, hasRule: true } : band));
  const totals = section.totals.map(entry);
  return [
    { ...heading(section.heading), hasRule: false },
    ...paragraph(description ?? ""),
    ...section.entries.map(entry),
    ...ruledOff(totals),
    ...ruledOff(paragraph(notice ?? "")),
  ];
}

/** Each statement begins a page, and each of its pages says whose it is, so that a stack can be sorted into envelopes. */
export function drawStatement(doc: PDFKit.PDFDocument, typesetter: Typesetter, statement: StatementContent): void {
  const addPage = (): unknown =>
    doc.addPage({ size: [PAGE.width, PAGE.height], margin: 0 }).translate(PAGE.margin, PAGE.margin);
  addPage();
  let top = drawHead(doc, typesetter, statement);

  const pages: { band: Band; top: number }[][] = [[]];
  for (const band of bandsOf(typesetter, statement)) {
    if (top + heightOf(band) > FOOTER_TOP - 8) {
      pages.push([]);
      top = 0;
    }
    pages.at(-1)?.push({ band, top });
    top += heightOf(band);
  }

  const { sides } = bandMaker(typesetter, WIDTH);
  for (const [index, placed] of pages.entries()) {
    if (index > 0) addPage();
    const footer = sides([[statement.reference, SMALL]], [[statement.pageLabel(index + 1, pages.length), SMALL]], 0);
    for (const each of [...placed, { band: footer, top: FOOTER_TOP }])
      drawBand(doc, typesetter, each.band, { top: each.top, width: WIDTH });
  }
}
