import { setImmediate } from "node:timers/promises";
import PDFDocument from "pdfkit";
import type { PatientBill } from "@/prisma/generated/client";
import { fontsFor } from "@/server/checkout/receipts/pdf/fonts";
import { createTypesetter, type Typesetter } from "@/server/checkout/receipts/pdf/typesetter";
import { merchantById } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import { statementContent } from "./content";
import { drawStatement } from "./draw";

type Bills = Iterable<PatientBill> | AsyncIterable<PatientBill>;

async function* chunksOf(ctx: Context, bills: Bills): AsyncGenerator<Uint8Array> {
  let doc: PDFKit.PDFDocument | undefined;
  // A typesetter remembers the widths of words, and statements share most of theirs.
  const typesetters = new Map<string, Typesetter>();
  for await (const bill of bills) {
    const statement = statementContent(ctx, await merchantById(ctx, bill.merchantId), bill);
    const info = { Title: statement.title, Creator: "Tandem" };
    doc ??= new PDFDocument({ autoFirstPage: false, lang: statement.language, displayTitle: true, info });
    const fonts = await fontsFor(JSON.stringify(statement));
    const names = fonts.map(({ name }) => name).join();
    const typesetter = typesetters.get(names) ?? createTypesetter(doc, fonts);
    typesetters.set(names, typesetter);
    drawStatement(doc, typesetter, statement);
    for (let chunk = doc.read(); chunk; chunk = doc.read()) yield Buffer.from(chunk);
    // Drawing never waits for anything, so a long run would otherwise hold up every payment in this process.
    await setImmediate();
  }
  if (!doc) throw new Error("A PDF needs at least one statement");
  doc.end();
  for await (const chunk of doc) yield Buffer.from(chunk);
}

/**
 * One PDF with a statement for each bill, of which there must be at least one. Each is drawn only when the reader has
 * taken the one before. The PDF holds the bills' links and codes, so it must not be cached.
 */
export function statementsPdf(ctx: Context, bills: Bills): ReadableStream<Uint8Array> {
  const chunks = chunksOf(ctx, bills);
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await chunks.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    async cancel() {
      await chunks.return(undefined);
    },
  });
}
