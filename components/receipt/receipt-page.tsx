import type { ReactNode } from "react";
import type { ReceiptContent } from "@/server/checkout/receipts/content";
import { RECEIPT_TEXTS } from "@/server/checkout/receipts/texts";
import { Badge } from "../ui/badge";
import { ButtonLink } from "../ui/button";
import { cx } from "../ui/cx";
import { DownloadIcon } from "../ui/icons";
import { Entries, Facts } from "./entries";
import { PrintButton } from "./print-button";

const SECTION = "mt-5 border-t border-line pt-4 print:mt-3 print:pt-2";
const HEADING = "text-sm font-semibold";

/** On paper, a longer receipt is set smaller and then in columns, so that it stays on one page. */
function printLayout({ sections, authorization }: ReceiptContent): { page: string; list?: string } {
  const entries = sections.flatMap((section) => section.entries).length;
  const rows = entries + (authorization ? 4 + (authorization.text?.length ?? 0) / 250 : 0);
  if (rows <= 8) return { page: "print:[zoom:0.85]" };
  if (rows <= 18) return { page: "print:[zoom:0.65]" };
  if (rows <= 44) return { page: "print:[zoom:0.5]", list: "print:columns-2" };
  return { page: "print:[zoom:0.36]", list: "print:columns-3" };
}

/** Links are plain anchors, because the router would keep what it fetches. */
export function ReceiptPage({ receipt, path }: { receipt: ReceiptContent; path: string }): ReactNode {
  const { language, authorization } = receipt;
  const t = RECEIPT_TEXTS[language];
  const other = language === "en" ? "es" : "en";
  const layout = printLayout(receipt);
  return (
    <main className="min-h-dvh bg-canvas p-3 sm:p-8 print:min-h-0 print:bg-surface print:p-0">
      <div className="mx-auto max-w-2xl space-y-4 print:max-w-none print:space-y-0">
        <div className="flex flex-wrap items-center gap-2 print:hidden">
          <ButtonLink href={`${path}/pdf?lang=${language}`}>
            <DownloadIcon />
            {t.download}
          </ButtonLink>
          <PrintButton label={t.print} />
          <a href={`${path}?lang=${other}`} lang={other} className="link ml-auto py-2 text-sm">
            {t.otherLanguage}
          </a>
        </div>
        <article
          className={cx(
            "rounded-card border border-line bg-surface p-4 shadow-card sm:p-8 print:border-0 print:p-0 print:shadow-none",
            layout.page,
          )}
        >
          <header>
            <div className="flex flex-wrap items-center justify-between gap-2">
              <h1 className="text-title">{receipt.title}</h1>
              <Badge tone={receipt.tone}>{receipt.status}</Badge>
            </div>
            <p className="mt-3 font-semibold">
              <bdi>{receipt.merchant}</bdi>
            </p>
            <p className="text-sm whitespace-pre-line text-muted">{receipt.contact.join("\n")}</p>
          </header>
          <Facts facts={receipt.facts} />
          {receipt.sections.map(({ heading, entries, totals }) => (
            <section key={heading} className={SECTION}>
              <h2 className={HEADING}>{heading}</h2>
              <Entries entries={entries} className={entries.length > 2 ? layout.list : undefined} />
              <Entries entries={totals} />
            </section>
          ))}
          {authorization && (
            <section className={SECTION}>
              <h2 className={HEADING}>{authorization.heading}</h2>
              <p className="mt-2 text-sm whitespace-pre-line">{authorization.text}</p>
              <Facts facts={authorization.facts} />
            </section>
          )}
        </article>
        <p className="text-center text-sm text-muted print:hidden">
          {t.linkWorksUntil} {receipt.linkEndsOn}.
        </p>
      </div>
    </main>
  );
}
