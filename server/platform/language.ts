export const LANGUAGES = ["en", "es"] as const;
export type Language = (typeof LANGUAGES)[number];

/**
 * The first preference that names a supported language ("es", "es-MX", or an Accept-Language that starts so), else
 * English.
 */
export function pickLanguage(...preferences: (string | null | undefined)[]): Language {
  for (const preference of preferences) {
    const code = /^(en|es)\b/i.exec(preference ?? "")?.[1]?.toLowerCase();
    if (code) return code === "es" ? "es" : "en";
  }
  return "en";
}
