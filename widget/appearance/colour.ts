export type Rgb = readonly [number, number, number];

/** Reads #rgb and #rrggbb. */
export function parseColour(text = ""): Rgb | null {
  const hex = /^#([0-9a-f]{3}|[0-9a-f]{6})$/i.exec(text)?.[1];
  if (!hex) return null;
  const value = parseInt(hex.length === 3 ? hex.replace(/./g, "$&$&") : hex, 16);
  return [value >> 16, (value >> 8) & 255, value & 255];
}

export function toHex(colour: Rgb): string {
  return `#${colour.map((part) => part.toString(16).padStart(2, "0")).join("")}`;
}

function luminance([red, green, blue]: Rgb): number {
  const linear = (part: number): number => (part <= 10 ? part / 255 / 12.92 : ((part / 255 + 0.055) / 1.055) ** 2.4);
  return 0.2126 * linear(red) + 0.7152 * linear(green) + 0.0722 * linear(blue);
}

/** WCAG's contrast ratio, from 1 to 21. */
export function contrast(one: Rgb, other: Rgb): number {
  const [first, second] = [luminance(one) + 0.05, luminance(other) + 0.05];
  return Math.max(first, second) / Math.min(first, second);
}

/** The same hue, darkened just enough to have that contrast on a light background. */
export function darkenFor(background: Rgb, colour: Rgb, ratio: number): Rgb {
  const dim = (part: number): number => Math.floor(part * 0.95);
  let result = colour;
  while (contrast(result, background) < ratio && result.some(Boolean))
    result = [dim(result[0]), dim(result[1]), dim(result[2])];
  return result;
}
