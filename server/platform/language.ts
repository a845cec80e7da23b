export type Language = "en" | "es";

/** The first wish that names a language of ours ("es", "es-MX", or an Accept-Language that starts so), else English. */
export function pickLanguage(...wishes: (string | null | undefined)[]): Language {
  for (const wish of wishes) {
    const code = /^(en|es)\b/i.exec(wish ?? "")?.[1]?.toLowerCase();
    if (code) return code === "es" ? "es" : "en";
  }
  return "en";
}
