import type { Appearance } from "@/server/checkout/sessions/requests";
import { contrast, darkenFor, parseColour, type Rgb, toHex } from "./colour";

/** A merchant's appearance, rebuilt from parsed parts: none of the merchant's own text is passed on as it came. */
export interface Theme {
  brand: string;
  onBrand: string;
  /** The brand colour, dark enough for links and outlines. */
  accent: string;
  /** The fill and the text of secondary buttons. */
  secondary: string;
  onSecondary: string;
  fontFamily: string;
  buttonRadius: string;
  buttonHeight: string;
  alertRadius: string;
  /** An address, "initial" for the merchant's first letter, or null for no logo at all. */
  logo: string | null;
}

const TANDEM: Rgb = [11, 100, 119];
const WHITE: Rgb = [255, 255, 255];
const BLACK: Rgb = [0, 0, 0];
const INK: Rgb = [23, 33, 43];
/** The darkest background that accent text is put on. */
const SUNKEN: Rgb = [237, 240, 243];
const READABLE = 4.5;

const SYSTEM_FONTS = 'system-ui, -apple-system, "Segoe UI", Roboto, "Helvetica Neue", "Noto Sans", Arial, sans-serif';
const GENERIC_FONT = /^(serif|sans-serif|monospace|cursive|system-ui|ui-[a-z-]+)$/;

function fontStack(asked = ""): string {
  const names = asked.split(",").flatMap((name) => /^["']?([\w -]+)["']?$/.exec(name.trim())?.[1] ?? []);
  return [...names.map((name) => (GENERIC_FONT.test(name) ? name : `"${name}"`)), SYSTEM_FONTS].join(", ");
}

function lengthOf(asked: string | number | undefined, usual: string): string {
  const [, size, unit = "px"] = /^(\d+(?:\.\d+)?)(px|rem|em)?$/.exec(String(asked)) ?? [];
  return size ? `${size}${unit}` : usual;
}

/** The first of the colours that can be read on the fill. One of white and black always can. */
function textOn(fill: Rgb, ...colours: (Rgb | null)[]): string {
  return toHex([...colours, WHITE].find((text) => text && contrast(text, fill) >= READABLE) ?? BLACK);
}

export function themeOf(appearance: Appearance | null, baseUrl: string): Theme {
  const { main, contrastText } = appearance?.palette?.primary ?? {};
  const brand = parseColour(main) ?? TANDEM;
  const secondary = parseColour(appearance?.palette?.secondary?.main) ?? WHITE;
  const logo = appearance?.merchantLogo;
  // Browsers block an HTTP image on an HTTPS page.
  const canShowLogo = logo && (/^https:/i.test(logo) || baseUrl.startsWith("http:"));
  return {
    brand: toHex(brand),
    onBrand: textOn(brand, parseColour(contrastText)),
    accent: toHex(darkenFor(SUNKEN, brand, READABLE)),
    secondary: toHex(secondary),
    onSecondary: textOn(secondary, parseColour(appearance?.palette?.secondary?.contrastText), INK),
    fontFamily: fontStack(appearance?.font?.fontFamily),
    buttonRadius: lengthOf(appearance?.border?.buttonBorderRadius, "0.5rem"),
    buttonHeight: lengthOf(appearance?.height?.button, "3rem"),
    alertRadius: lengthOf(appearance?.border?.alertBoxBorderRadius, "0.75rem"),
    logo: appearance?.visibility?.headerLogo === false ? null : canShowLogo ? logo : "initial",
  };
}

export function themeRules(theme: Theme): string {
  const variables = {
    "color-brand": theme.brand,
    "color-on-brand": theme.onBrand,
    "color-accent": theme.accent,
    "color-secondary": theme.secondary,
    "color-on-secondary": theme.onSecondary,
    "font-sans": theme.fontFamily,
    "radius-button": theme.buttonRadius,
    "radius-alert": theme.alertRadius,
    // A button must not push the form off a phone's screen. Its text keeps it tall enough to press.
    "spacing-button": `min(${theme.buttonHeight}, 6rem)`,
  };
  return `:root{${Object.entries(variables)
    .map(([name, value]) => `--${name}:${value}`)
    .join(";")}}`;
}
