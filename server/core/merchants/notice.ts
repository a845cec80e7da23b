import type { Language } from "@/server/platform/language";
import type { Merchant } from "./merchants";

/** What a merchant tells every patient before they pay, such as where to find financial assistance. */
export interface Notice {
  text: string;
  language: Language;
}

/** A notice that was written in one language only is shown to everyone, since it may be one that the law asks for. */
export function noticeOf({ noticeEn, noticeEs }: Merchant, wanted: Language): Notice | null {
  const english: Notice | null = noticeEn ? { text: noticeEn, language: "en" } : null;
  const spanish: Notice | null = noticeEs ? { text: noticeEs, language: "es" } : null;
  return wanted === "es" ? (spanish ?? english) : (english ?? spanish);
}
