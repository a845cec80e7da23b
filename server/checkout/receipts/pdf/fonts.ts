import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { brotliDecompress } from "node:zlib";
import { create } from "fontkit";

export interface Font {
  name: string;
  bytes: Buffer;
  covers(text: string): boolean;
}

export const REGULAR = "NotoSans";
export const BOLD = "NotoSans-Bold";

/** In order of preference. The Chinese font also has Japanese kana and kanji, and Korean hanja. */
const SCRIPTS: Record<string, RegExp> = {
  NotoSansArabic: /\p{scx=Arabic}/u,
  NotoSansHebrew: /\p{scx=Hebrew}/u,
  NotoSansDevanagari: /\p{sc=Devanagari}/u,
  NotoSansBengali: /\p{sc=Bengali}/u,
  NotoSansThai: /\p{sc=Thai}/u,
  NotoSansArmenian: /\p{sc=Armenian}/u,
  NotoSansGeorgian: /\p{sc=Georgian}/u,
  NotoSansEthiopic: /\p{sc=Ethiopic}/u,
  NotoSansKR: /\p{sc=Hangul}/u,
  NotoSansSC: /[\p{sc=Han}\u2190-\u26ff\u3000-\u33ff\uff00-\uffef]/u,
};

async function readFont(name: string): Promise<Font> {
  // The app always runs in the package's root, wherever its bundles are.
  const path = join(/* turbopackIgnore: true */ process.cwd(), "fonts", `${name}.ttf.br`);
  const bytes = await promisify(brotliDecompress)(await readFile(path));
  const font = create(bytes);
  if (!("hasGlyphForCodePoint" in font)) throw new Error(`${name} is a collection of fonts`);
  // Joiners steer the shaping, and need no glyph.
  const has = (character: string): boolean =>
    /\p{Join_Control}/u.test(character) || font.hasGlyphForCodePoint(character.codePointAt(0) ?? 0);
  return { name, bytes, covers: (text) => Array.from(text).every(has) };
}

const loaded = new Map<string, Promise<Font>>();

function loadFont(name: string): Promise<Font> {
  const font = loaded.get(name) ?? readFont(name);
  loaded.set(name, font);
  font.catch(() => loaded.delete(name));
  return font;
}

/** The fonts that this text needs. Each is read on first use, since the Chinese one alone takes 10 MB. */
export function fontsFor(text: string): Promise<Font[]> {
  const needed = Object.entries(SCRIPTS).flatMap(([name, script]) => (script.test(text) ? [name] : []));
  return Promise.all([REGULAR, BOLD, ...needed].map(loadFont));
}
