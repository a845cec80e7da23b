import { deflateSync } from "node:zlib";
import { expect, test } from "vitest";
import { jpegOf, pdfOf } from "@/testing/evidence-files";
import { inspectFile } from "./inspect-file";

const latin1 = (text: string) => Buffer.from(text, "latin1");

/** A PDF whose catalogue and page tree are in a compressed object stream, as most writers now make them. */
function packed(pages: number, padding = 0) {
  const [catalogue, index] = ["<</Type/Catalog/Pages 2 0 R>>".padEnd(40), "1 0 2 40 "];
  const stream = deflateSync(`${index}${catalogue}<</Type/Pages/Count ${pages}>>${" ".repeat(padding)}`);
  const head = `9 0 obj<</Type/ObjStm/N 2/First ${index.length}/Filter/FlateDecode>>stream\n`;
  return `%PDF-1.5\n${head}${stream.toString("latin1")}\nendstream endobj\n10 0 obj<</Type/XRef/Root 1 0 R>>endobj %%EOF`;
}

test("counts the pages of a plain, a compressed and an edited PDF", async () => {
  const edited = `${packed(30)}\n2 0 obj<</Type/Pages/Count 2>>endobj %%EOF`;
  const files = [await pdfOf(3), latin1(packed(30)), latin1(edited), jpegOf(100)];
  expect(files.map((file) => inspectFile(file).pages)).toEqual([3, 30, 2, 1]);
});

test.each([
  ["an empty file", "", /PDF, JPEG or PNG/],
  ["a Word file", "PK\x03\x04", /PDF, JPEG or PNG/],
  ["half a PDF", packed(1).slice(0, 80), /cut short/],
  ["a PDF with no pages to be found", "%PDF-1.4 %%EOF", /damaged or has a password/],
  ["a PDF that inflates without end", packed(1, 17_000_000), /damaged or has a password/],
])("refuses %s", (_, content, message) => {
  expect(() => inspectFile(latin1(content))).toThrow(message);
});
