const MAX_WORDS = 8;

/** What people write before a card's last four digits. */
export const BEFORE_LAST_FOUR = String.raw`(?:(?:visa|mastercard|amex|discover|card|ending(?: in)?|[x*•·.…-])\s*){0,24}`;

/** These hold spaces or commas, and are one word all the same. */
const PHRASES = [
  String.raw`["“][^"”]+["”]`,
  String.raw`(?:\+?1[\s.-]?)?\(?\d{3}\)?[\s.-]?\d{3}[\s.-]?\d{4}`,
  String.raw`\+\d[\d\s().-]{6,18}\d`,
  String.raw`${BEFORE_LAST_FOUR}\d{4}`,
  String.raw`(?:\$\s?)?\d+(?:,\d{3})*(?:\.\d\d)?`,
];
const WORD = new RegExp(String.raw`(?:${PHRASES.join("|")})(?![^\s,;])|[^\s,;]+`, "giu");

/** The words of a search, each of which must match something. None if the text is one word, or is too long to be words. */
export function wordsOf(typed: string): string[] {
  const words = (typed.match(WORD) ?? [])
    .filter((word) => /[\p{L}\p{N}\p{Extended_Pictographic}]/u.test(word))
    .map((word) => word.replace(/^["“](.+)["”]$/, "$1"));
  return words.length > MAX_WORDS || words[0] === typed ? [] : [...new Set(words)];
}
