import type { Translate } from "../messages/translate";

/** Counts as the server does, where an emoji is one character. `maxLength` would cut pasted text silently. */
export function lengthError(t: Translate, text: string, limit: number): string | null {
  return Array.from(text.trim()).length > limit ? t("tooLong", { count: limit }) : null;
}
