import { Parser } from "saxen";
import { UnreadableFile } from "../errors";

export const DAMAGED_WORKBOOK = "The workbook is damaged. Open it in Excel and save it again, or export it afresh.";
/** Far more than a cell can hold. The parser searches an unfinished piece of text again with each chunk. */
const MAX_TOKEN_LENGTH = 1024 * 1024;

export type Attributes = Record<string, string | undefined>;

/** Tags are named without their prefix, which differs between the programs that write workbooks. */
export interface XmlHandlers {
  open(tag: string, attributes: () => Attributes, decode: (text: string) => string): void;
  close?(tag: string): void;
  text?(text: string): void;
}

const localName = (tag: string): string => tag.slice(tag.indexOf(":") + 1);

/** Pauses after each chunk. It expands no entity that a document declares, and fetches nothing. */
export async function* parseXml(chunks: AsyncIterable<string>, handlers: XmlHandlers): AsyncGenerator<void> {
  const parser = new Parser();
  let sinceTag = 0;
  parser.on("openTag", (tag, attributes, decode) => {
    sinceTag = 0;
    handlers.open(localName(tag), attributes, decode);
  });
  parser.on("closeTag", (tag) => handlers.close?.(localName(tag)));
  // The parser's own decoder cuts a numbered character, such as an emoji, to 16 bits.
  parser.on("text", (text, decode) => handlers.text?.(text.includes("&") ? decodeEntities(text, decode) : text));
  parser.on("cdata", (text) => handlers.text?.(text));
  parser.on("error", () => {
    throw new UnreadableFile(DAMAGED_WORKBOOK);
  });
  for await (const chunk of chunks) {
    sinceTag += chunk.length;
    parser.write(chunk);
    if (sinceTag > MAX_TOKEN_LENGTH) throw new UnreadableFile(DAMAGED_WORKBOOK);
    yield;
  }
  parser.end();
  yield;
}

function decodeEntities(text: string, decode: (text: string) => string): string {
  return text.replace(/&(?:#(x[\da-f]{1,5}|\d{1,6})|\w+);/gi, (entity: string, code?: string) =>
    code ? String.fromCodePoint(Number(`0${code}`)) : decode(entity),
  );
}

export async function readXml(chunks: AsyncIterable<string>, handlers: XmlHandlers): Promise<void> {
  const parsing = parseXml(chunks, handlers);
  while (!(await parsing.next()).done);
}
