import { drawing } from "./dom";
import type { Brand } from "./input-rules";

const plate = (fill: string, stroke = fill): string =>
  `<rect x=".5" y=".5" width="29" height="19" rx="3" fill="${fill}" stroke="${stroke}"/>`;
const word = (text: string, fill: string, size: number, style = "normal"): string =>
  `<text x="15" y="${10 + size * 0.36}" text-anchor="middle" font-family="Arial,Helvetica,sans-serif" font-weight="700"
    font-style="${style}" font-size="${size}" fill="${fill}">${text}</text>`;
const stripes = (...fills: string[]): string =>
  fills.map((fill, at) => `<rect x="${4 + at * 7.5}" y="3" width="7" height="14" rx="2" fill="${fill}"/>`).join("");
const WHITE_PLATE = plate("#fff", "#d5dae1");

/** Plain drawings that suggest each brand; they are not the brands' own artwork. */
const BRAND_SHAPES: Record<Brand, string> = {
  visa: WHITE_PLATE + word("VISA", "#1434cb", 9.5, "italic"),
  mastercard: `${plate("#1f2430")}<circle cx="11.5" cy="10" r="6" fill="#eb001b"/>
    <circle cx="18.5" cy="10" r="6" fill="#f79e1b" fill-opacity=".88"/>`,
  amex: plate("#016fd0") + word("AMEX", "#fff", 8),
  discover: `${WHITE_PLATE}<path d="M10 19.5h16.5a3 3 0 0 0 3-3V11c-5 4.5-12 7.3-19.5 8.5Z" fill="#f47216"/>
    ${word("DISC", "#1f2430", 8)}`,
  diners: `${WHITE_PLATE}<circle cx="15" cy="10" r="6" fill="none" stroke="#0069aa" stroke-width="2"/>
    <path d="M15 4v12" stroke="#0069aa" stroke-width="3"/>`,
  jcb: WHITE_PLATE + stripes("#0b4ea2", "#c8102e", "#007b40") + word("JCB", "#fff", 8),
  unionpay: WHITE_PLATE + stripes("#d10429", "#022e64", "#076f74") + word("UP", "#fff", 8),
  unknown: `${plate("#eef1f5", "#d5dae1")}<path d="M1 6.5h28" stroke="#8a94a3" stroke-width="3"/>`,
};

export function brandIcon(brand: Brand): SVGElement {
  return drawing("0 0 30 20", BRAND_SHAPES[brand]);
}

/** Shows where the code is: on the front of an American Express card, and on the back of the others. */
export function cvcIcon(brand: Brand): SVGElement {
  const code = (y: number): string =>
    `<rect x="16" y="${y}" width="10" height="5" rx="1.5" fill="#fff" stroke="#5b6676"/>`;
  return drawing(
    "0 0 30 20",
    brand === "amex" ? plate("#eef1f5", "#d5dae1") + code(5) : BRAND_SHAPES.unknown + code(11),
  );
}

export function closeIcon(): SVGElement {
  return drawing("0 0 20 20", `<path d="m5 5 10 10M15 5 5 15" stroke="currentColor" stroke-width="1.8"/>`);
}
