import type { Appearance } from "@/server/checkout/sessions/requests";
import { contrast, darkenFor, parseColour, type Rgb, toHex } from "./colour";

/** A merchant's appearance, rebuilt from parsed parts: none of the merchant's own text is passed on as it came. */
export interface Theme {
  brand: string;
  onBrand: string;
  /** The brand colour, dark enough for links and outlines. */
  accent: string;
  fontFamily: string;
  buttonRadius: string;
  /** An address, "initial" for the merchant's first letter, or null for no logo at all. */
  logo: string | null;
}

const TANDEM: Rgb = [11, 100, 119];
const WHITE: Rgb = [255, 255, 255];
const BLACK: Rgb = [0, 0, 0];
/** The darkest background that accent text is put on. */
const SUNKEN: Rgb = [237, 240, 243];
const READABLE = 4.5;

const SYSTEM_FONTS = 'system-ui, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", "Noto Sans", Arial, sans-serif';
const GENERIC_FONT = /^(serif|sans-serif|monospace|cursive|system-ui|ui-[a-z-]+)$/;

function fontStack(asked = ""): string {
  const names = asked.split(",").flatMap((name) => /^["']?([\w -]+)["']?$/.exec(name.trim())?.[1] ?? []);
  return [...names.map((name) => (GENERIC_FONT.test(name) ? name : `"${name}"`)), SYSTEM_FONTS].join(", ");
}

function radius(asked: string | number = ""): string {
  const [, size, unit = "px"] = /^(\d+(?:\.\d+)?)(px|rem|em)?$/.exec(String(asked)) ?? [];
  return size ? `${size}${unit}` : "0.5rem";
}

export function themeOf(appearance: Appearance | null, baseUrl: string): Theme {
  const { main, contrastText } = appearance?.palette?.primary ?? {};
  const brand = parseColour(main) ?? TANDEM;
  // One of white and black is readable on any colour.
  const onBrand = [parseColour(contrastText), WHITE].find((text) => text && contrast(text, brand) >= READABLE) ?? BLACK;
  const logo = appearance?.merchantLogo;
  // Browsers block an HTTP image on an HTTPS page.
  const canShowLogo = logo && (/^https:/i.test(logo) || baseUrl.startsWith("http:"));
  return {
    brand: toHex(brand),
    onBrand: toHex(onBrand),
    accent: toHex(darkenFor(SUNKEN, brand, READABLE)),
    fontFamily: fontStack(appearance?.font?.fontFamily),
    buttonRadius: radius(appearance?.border?.buttonBorderRadius),
    logo: appearance?.visibility?.headerLogo === false ? null : canShowLogo ? logo : "initial",
  };
}

export function themeRules({ brand, onBrand, accent, fontFamily, buttonRadius }: Theme): string {
  return `:root{--color-brand:${brand};--color-on-brand:${onBrand};--color-accent:${accent};--font-sans:${fontFamily};--radius-button:${buttonRadius}}`;
}
