import bidiFactory from "bidi-js";
import { sumOf } from "@/server/platform/money";
import { BOLD, type Font, REGULAR } from "./fonts";

/** PDFKit shapes text of one font and one direction. This cuts a line into such runs, orders them, and wraps lines. */

export interface Style {
  size: number;
  color: string;
  bold?: boolean;
}

interface Run {
  text: string;
  font: string;
  /** The bidirectional level: odd is right to left. */
  level: number;
}

export interface Typesetter {
  width(line: string, style: Style): number;
  wrap(text: string, style: Style, maxWidth: number): string[];
  draw(line: string, style: Style, x: number, baseline: number): void;
}

const bidi = bidiFactory();
const graphemes = new Intl.Segmenter("en", { granularity: "grapheme" });
const clustersOf = (text: string): string[] => Array.from(graphemes.segment(text), ({ segment }) => segment);

const PLAIN = /^[ -~\u00a0-\u00ff]*$/;
const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}]/u;
/** Scripts whose glyphs are reordered or merged, so that a reader cannot work the text out from them. */
const RESHAPED = /[\p{sc=Devanagari}\p{sc=Bengali}\p{sc=Thai}]/u;
const INVISIBLE = /(?!\p{Join_Control})[\p{Cc}\p{Default_Ignorable_Code_Point}]/gu;

/**
 * Any features make PDFKit shape the run whole, and not word by word. The Latin font would take "ị" apart and join "fi",
 * which looks the same but is no longer found by a search. PDFKit's types lack the form that turns a feature off.
 */
function optionsFor({ font }: Run): PDFKit.Mixins.TextOptions {
  const features: unknown = font === REGULAR || font === BOLD ? { ccmp: false, liga: false } : {};
  return { features: features as PDFKit.Mixins.OpenTypeFeatures[], lineBreak: false, baseline: "alphabetic" };
}

/** A character that no font has is given by its number, which loses nothing, where an empty box would. */
const spelledOut = (cluster: string): string =>
  Array.from(cluster, (each) => `[U+${each.codePointAt(0)?.toString(16).toUpperCase()}]`).join("");

function runsOf(line: string, fonts: Font[], { bold }: Style): Run[] {
  const base = bold ? BOLD : REGULAR;
  if (PLAIN.test(line)) return [{ text: line, font: base, level: 0 }];
  const latin = fonts.filter(({ name }) => name === base);
  const others = fonts.filter(({ name }) => name !== BOLD && name !== REGULAR);
  const { levels } = bidi.getEmbeddingLevels(line);
  const runs: Run[] = [];
  for (const { segment, index } of graphemes.segment(line)) {
    const candidates = RESHAPED.test(segment) ? others : [...latin, ...others];
    const found = candidates.find((each) => each.covers(segment));
    const run = { text: found ? segment : spelledOut(segment), font: found?.name ?? base, level: levels[index] ?? 0 };
    const last = runs.at(-1);
    if (last?.font === run.font && last.level === run.level) last.text += run.text;
    else runs.push(run);
  }
  return runs;
}

/** Rule L2 of the Unicode bidirectional algorithm: each stretch at a level above the line's own is reversed. */
function inVisualOrder(runs: Run[], level = 0): Run[] {
  const stretches: Run[][] = [];
  for (const run of runs) {
    const last = stretches.at(-1);
    if (run.level > level && last?.[0] && last[0].level > level) last.push(run);
    else stretches.push([run]);
  }
  if (level % 2 === 1) stretches.reverse();
  return stretches.flatMap((stretch) => (stretch[0]?.level === level ? stretch : inVisualOrder(stretch, level + 1)));
}

/** The shaper picks a direction by script, which is wrong for Arabic digits, and for punctuation amid Arabic or Hebrew. */
function forShaper({ text, level }: Run): string {
  const isRightToLeft = level % 2 === 1;
  if (isRightToLeft === RIGHT_TO_LEFT.test(text)) return text;
  const clusters = clustersOf(text).toReversed();
  return clusters.map((each) => (isRightToLeft && bidi.getMirroredCharacter(each)) || each).join("");
}

/** Readers place the text by the font and coordinates in force at the span's end, when PDFKit has put its own away. */
function withActualText(doc: PDFKit.PDFDocument, actual: string, size: number, draw: () => unknown): void {
  const font: { id: string } = Reflect.get(doc, "_font");
  const flip = (): PDFKit.PDFDocument => doc.save().transform(1, 0, 0, -1, 0, doc.page.height);
  flip().addContent(`/${font.id} ${size} Tf`).markContent("Span", { actual });
  flip();
  draw();
  doc.restore().endMarkedContent().restore();
}

export function createTypesetter(doc: PDFKit.PDFDocument, fonts: Font[]): Typesetter {
  for (const { name, bytes } of fonts) doc.registerFont(name, bytes);
  const runWidth = (run: Run, { size }: Style): number =>
    doc.font(run.font).fontSize(size).widthOfString(forShaper(run), optionsFor(run));

  // A receipt is measured more than once to fit its page, and repeats its words.
  const unitWidths = new Map<string, number>();
  function width(line: string, style: Style): number {
    const key = `${Boolean(style.bold)} ${line}`;
    const unit =
      unitWidths.get(key) ?? sumOf(runsOf(line, fonts, style), (run) => runWidth(run, { ...style, size: 1 }));
    unitWidths.set(key, unit);
    return unit * style.size;
  }

  function wrapParagraph(paragraph: string, style: Style, maxWidth: number): string[] {
    const words = paragraph
      .replace(/\s+/g, " ")
      .replace(INVISIBLE, "")
      .trim()
      .split(/(?<= )/);
    const pieces = words.flatMap((word) => (width(word, style) > maxWidth ? clustersOf(word) : [word]));
    const lines: string[] = [];
    let [line, used] = ["", 0];
    for (const piece of pieces) {
      if (line && used + width(piece, style) > maxWidth) {
        lines.push(line.trimEnd());
        [line, used] = ["", 0];
      }
      line += piece;
      used += width(piece, style);
    }
    return line ? [...lines, line] : lines;
  }

  return {
    width,
    wrap: (text, style, maxWidth) =>
      text
        .normalize()
        .split("\n")
        .flatMap((paragraph) => wrapParagraph(paragraph, style, maxWidth)),
    draw(line, style, x, baseline) {
      let left = x;
      for (const run of inVisualOrder(runsOf(line, fonts, style))) {
        doc.font(run.font).fontSize(style.size).fillColor(style.color);
        const drawRun = (): unknown => doc.text(forShaper(run), left, baseline, optionsFor(run));
        if (RESHAPED.test(run.text)) withActualText(doc, run.text, style.size, drawRun);
        else drawRun();
        left += runWidth(run, style);
      }
    },
  };
}
