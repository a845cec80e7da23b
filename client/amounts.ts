/** JSON turns NaN and Infinity into null, which the gateway reads as no amount, and so as all of the money. */
export function checkNumbers(value: unknown, name = "The body"): void {
  if (typeof value === "number" && !Number.isFinite(value))
    throw new TypeError(`${name} must be a whole number of cents, and is ${value}`);
  if (typeof value !== "object" || value === null) return;
  for (const [field, inner] of Object.entries(value)) checkNumbers(inner, field);
}
