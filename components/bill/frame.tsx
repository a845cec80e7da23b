import type { ComponentProps, ReactNode } from "react";
import { addressOf, type Destination } from "@/server/bills/patient/form-replies";
import { BILL_TEXTS } from "@/server/bills/patient/texts";
import type { Biller } from "@/server/bills/patient/view";
import type { Language } from "@/server/platform/language";
import { readPhoneNumber } from "@/server/platform/phone-number";
import { Badge } from "../ui/badge";
import { BaseInput, NativeForm } from "../ui/base-controls";
import { cx } from "../ui/cx";
import { TandemLogo } from "../ui/logo";

/* The patient's pages are drawn by the server and need no script. Links are plain anchors, because the router would keep what it fetches. */

export function Panel({ className, ...rest }: ComponentProps<"section">): ReactNode {
  return (
    <section {...rest} className={cx("rounded-card border border-line bg-surface p-5 shadow-card sm:p-7", className)} />
  );
}

export const PANEL_HEADING = "text-lg font-semibold";

export function PatientForm({
  language,
  children,
  ...rest
}: ComponentProps<typeof NativeForm> & { language: Language }): ReactNode {
  return (
    <NativeForm {...rest}>
      <BaseInput type="hidden" name="lang" value={language} />
      {children}
    </NativeForm>
  );
}

function BillerName({ biller, language }: { biller: Biller; language: Language }): ReactNode {
  return (
    <div className="flex min-w-0 items-center gap-2.5">
      <span
        aria-hidden
        className="grid size-8 shrink-0 place-items-center rounded-full bg-brand font-semibold text-on-brand"
      >
        {/\p{L}|\p{N}/u.exec(biller.name)?.[0].toUpperCase()}
      </span>
      <p className="flex min-w-0 flex-wrap items-center gap-x-2.5 font-semibold">
        <bdi className="min-w-0">{biller.name}</bdi>
        {biller.isTestMode && <Badge tone="warning">{BILL_TEXTS[language].testMode}</Badge>}
      </p>
    </div>
  );
}

function Contact({ biller: { name, contact, phone }, language }: { biller: Biller; language: Language }): ReactNode {
  const dialled = readPhoneNumber(phone ?? "");
  return (
    <address className="not-italic">
      <p className="font-medium text-ink">{BILL_TEXTS[language].questions}</p>
      {[name, ...contact].map((line, index) => (
        <p key={index}>
          {dialled && line === phone ? (
            <a href={`tel:${dialled}`} className="link inline-block py-1">
              {line}
            </a>
          ) : (
            line
          )}
        </p>
      ))}
    </address>
  );
}

interface FrameProps {
  language: Language;
  /** This page, for the link to its other language. */
  here: Destination;
  biller: Biller | null;
  children: ReactNode;
}

export function Frame({ language, here, biller, children }: FrameProps): ReactNode {
  const t = BILL_TEXTS[language];
  const other = language === "en" ? "es" : "en";
  return (
    <div className="min-h-dvh bg-canvas px-3 py-4 sm:py-12 print:bg-surface">
      <div className="mx-auto max-w-lg space-y-4">
        <header className="flex items-center justify-between gap-4 px-1">
          {biller ? <BillerName biller={biller} language={language} /> : <TandemLogo />}
          <a
            href={addressOf({ ...here, language: other })}
            lang={other}
            hrefLang={other}
            className="link shrink-0 py-2 text-sm print:hidden"
          >
            {t.otherLanguage}
          </a>
        </header>
        <main className="space-y-4">{children}</main>
        {biller && (
          <footer className="space-y-5 pt-3 pb-4 text-center text-sm text-muted">
            {biller.contact.length > 0 && <Contact biller={biller} language={language} />}
            <p className="flex items-center justify-center gap-1.5">
              {t.securedBy} <TandemLogo className="text-sm" />
            </p>
          </footer>
        )}
      </div>
    </div>
  );
}
