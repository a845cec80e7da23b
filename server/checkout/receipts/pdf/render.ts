import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";
import { sumOf } from "@/server/platform/money";
import type { ReceiptContent } from "../content";
import { fontsFor } from "./fonts";
import { type Band, bandMaker, drawBand, heightOf, LABEL, PAGE, STRONG, TITLE } from "./layout";
import { createTypesetter, type Typesetter } from "./typesetter";

/** A long receipt is made smaller to stay on one page, as far as that stays legible. */
const SCALES = [1, 0.85, 0.7];

function bandsOf(receipt: ReceiptContent, typesetter: Typesetter, width: number): Band[] {
  const { sides, heading, fact, entry, paragraph } = bandMaker(typesetter, width);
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
    drawBand(doc, typesetter, band, { top, width });
    top += heightOf(band);
  }
  doc.end();
  return buffer(doc);
}
