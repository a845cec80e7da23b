import type Stripe from "stripe";
import type { Mark } from "../types";

/** A mark in Stripe's metadata, whose values have at most 500 characters. */

const PIECES = /.{1,500}/g;

/** A capture's metadata is merged into its charge's, so its mark has keys of its own. */
type Prefix = "tandemMark" | "tandemCapture";

export function markMetadata(mark: Mark | undefined, prefix: Prefix = "tandemMark"): Record<string, string> {
  if (!mark) return {};
  // With all but visible ASCII escaped, no cut falls inside a character, and no piece ends in a space that could be trimmed.
  const text = JSON.stringify(mark.facts).replace(
    /[^!-~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  const pieces = text.match(PIECES) ?? [];
  return {
    tandemInstall: mark.installId,
    ...Object.fromEntries(pieces.map((piece, index) => [`${prefix}${index}`, piece])),
  };
}

export function toMark(metadata: Stripe.Metadata | null, prefix: Prefix = "tandemMark"): Mark | null {
  const installId = metadata?.tandemInstall;
  const pieces = [];
  while (metadata?.[`${prefix}${pieces.length}`]) pieces.push(metadata[`${prefix}${pieces.length}`]);
  if (!installId) return null;
  try {
    return { installId, facts: JSON.parse(pieces.join("")) };
  } catch {
    // It has none of this kind, or somebody has edited it in Stripe's dashboard.
    return { installId, facts: null };
  }
}
