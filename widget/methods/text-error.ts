import { holdsCardNumber } from "@/server/platform/card-number";
import type { Translate } from "../messages/translate";

/** For a name or a nickname. Counts as the server does, where an emoji is one character: `maxLength` would cut silently. */
export function textError(t: Translate, text: string, limit: number): string | null {
  if (holdsCardNumber(text)) return t("noCardNumberHere");
  return Array.from(text.trim()).length > limit ? t("tooLong", { count: limit }) : null;
}
