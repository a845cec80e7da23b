import type { ReactNode } from "react";
import { TandemLogo } from "@/components/ui/logo";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";

const LINK = "rounded-xs py-1 underline decoration-edge underline-offset-3 hover:text-ink";

export function Footer(): ReactNode {
  const t = useText();
  const { view, sessionId, language, embedding } = useCheckout();
  const other = language === "en" ? "es" : "en";
  return (
    <footer className="mt-8 flex flex-wrap items-center justify-center gap-x-5 gap-y-1 text-sm text-muted print:hidden">
      <span className="flex items-center gap-1.5">
        {t("securedBy")} <TandemLogo className="text-sm" />
      </span>
      {view.privacyPolicyUrl && (
        <a href={view.privacyPolicyUrl} target="_blank" rel="noreferrer" className={LINK}>
          {t("privacy")} <span className="sr-only">{t("newTab")}</span>
        </a>
      )}
      {/* Inside a merchant's page, the language is that page's to choose. */}
      {!embedding && !view.appearance?.visibility?.hideApplicationLanguageSelector && (
        <a href={`/checkout/${sessionId}?lang=${other}`} lang={other} hrefLang={other} className={LINK}>
          {t("otherLanguage")}
        </a>
      )}
    </footer>
  );
}
