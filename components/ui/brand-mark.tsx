import type { ReactNode } from "react";
import { type CardBrand, knownBrand } from "./card-brands";

// Letters are strokes, not text, so that a mark looks the same in every font and adds nothing to the page's words.
const letters = (path: string, colour: string, width: number): ReactNode => (
  <path d={path} fill="none" stroke={colour} strokeWidth={width} strokeLinejoin="bevel" />
);

const stripes = (colours: string[]): ReactNode =>
  colours.map((colour, index) => (
    <rect key={colour} x={7.5 + index * 8.5} y="6" width="8" height="14" rx="2.5" fill={colour} />
  ));

const MARKS: Record<CardBrand | "card" | "bank", ReactNode> = {
  visa: letters(
    "m6.5 9 2.5 8 4.5-8m3.5 0-1.7 8m9.7-7.3c-4.5-1.7-6 1.5-3.2 3s1.2 5-3.8 3.3m8 1 4.5-8 2 8m-5-2.2h4.5",
    "#1a1f71",
    2,
  ),
  mastercard: (
    <>
      <circle cx="15.5" cy="13" r="7" fill="#eb001b" />
      <circle cx="24.5" cy="13" r="7" fill="#f79e1b" />
      <path d="M20 7.6a7 7 0 0 0 0 10.8 7 7 0 0 0 0-10.8" fill="#ff5f00" />
    </>
  ),
  amex: (
    <>
      <rect width="40" height="26" rx="4" fill="#1f72cd" />
      {letters(
        "m5 16.5 3-7 3 7m-5-2h4m3.5 2v-7l3 6 3-6v7m7.5-6.3h-4.5v5.6H27M22.5 13h4m2.5-3.5 6 7m0-7-6 7",
        "#fff",
        1.5,
      )}
    </>
  ),
  discover: (
    <>
      {letters("M9 9v8h2a4 4 0 0 0 0-8H8", "#231f20", 2)}
      <circle cx="25" cy="13" r="6" fill="#f58220" />
    </>
  ),
  diners: (
    <>
      <circle cx="20" cy="13" r="8" fill="#0079be" />
      <path d="M18.8 8a5.1 5.1 0 0 0 0 10Zm2.4 0a5.1 5.1 0 0 1 0 10Z" fill="#fff" />
    </>
  ),
  jcb: stripes(["#0e4c96", "#d0103a", "#1a8c3a"]),
  unionpay: <g transform="translate(2.5) skewX(-11)">{stripes(["#e21836", "#00447c", "#007b84"])}</g>,
  card: letters("M1 9h38M7 18h9", "#87929e", 3),
  bank: letters("m12 10.5 8-4.5 8 4.5Zm2.5 2v5m5.5-5v5m5.5-5v5M12 19.5h16", "#55616e", 1.6),
};

interface BrandMarkProps {
  /** A card brand in any letter case, or "bank". Anything else gets a plain card. */
  brand: string | null | undefined;
  className?: string;
}

/** Decorative: always name the brand in words beside it. */
export function BrandMark({ brand, className = "w-10" }: BrandMarkProps): ReactNode {
  return (
    <svg viewBox="0 0 40 26" aria-hidden className={`shrink-0 ${className}`}>
      <rect x=".5" y=".5" width="39" height="25" rx="3.5" fill="#fff" stroke="#d3d9df" />
      {MARKS[brand === "bank" ? "bank" : (knownBrand(brand) ?? "card")]}
    </svg>
  );
}
