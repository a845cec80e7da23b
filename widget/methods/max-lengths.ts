import type { Translate } from "../messages/translate";

export const NICKNAME_LIMIT = 30;
export const NAME_LIMIT = 100;

/** Counts as the server does, where an emoji is one character. `maxLength` would cut pasted text without a word. */
export function lengthFault(t: Translate, text: string, limit: number): string | null {
  return Array.from(text.trim()).length > limit ? t("tooLong", { count: limit }) : null;
}
