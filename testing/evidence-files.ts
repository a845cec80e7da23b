import { buffer } from "node:stream/consumers";
import PDFDocument from "pdfkit";

export function pdfOf(pages: number): Promise<Buffer> {
  const doc = new PDFDocument({ autoFirstPage: false });
  for (let page = 0; page < pages; page++) doc.addPage().text("Signed");
  doc.end();
  return buffer(doc);
}

/** Only the markers with which a JPEG starts and ends. */
export function jpegOf(bytes: number): Buffer {
  return Buffer.concat([Buffer.from([0xff, 0xd8, 0xff]), Buffer.alloc(bytes - 5), Buffer.from([0xff, 0xd9])]);
}
