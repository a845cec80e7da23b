import type { ReactNode } from "react";
import type { Language } from "@/server/platform/language";
import { STORY_CARDS } from "./story-cards";

const TEXTS = {
  en: { name: "Test cards", hint: "Test cards: any future date, CVC and ZIP." },
  es: { name: "Tarjetas de prueba", hint: "De prueba: fecha futura, cualquier CVC y código postal." },
};

/** Above the hosted checkout of a demo order, where the store's own list is out of sight. It needs no script. */
export function TestCardStrip({ language }: { language: Language }): ReactNode {
  const { name, hint } = TEXTS[language];
  return (
    <aside
      aria-label={name}
      className="flex flex-wrap items-baseline justify-center gap-x-4 bg-warning-soft px-2 py-1.5 text-xs sm:gap-x-6 sm:text-sm print:hidden"
    >
      {STORY_CARDS.map(({ label, labelInSpanish, number }) => (
        <p key={number}>
          {language === "es" ? labelInSpanish : label}{" "}
          <span className="font-semibold tabular-nums select-all max-sm:block">{number}</span>
        </p>
      ))}
      <p>{hint}</p>
    </aside>
  );
}
