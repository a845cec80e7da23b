import type { Email } from "@/server/outside/messages/email";
import { escapeHtml, htmlButton, htmlEmail, htmlNote } from "@/server/outside/messages/html";
import type { Language } from "@/server/platform/language";
import { formatDollars } from "@/server/platform/money";
import type { Authorization } from "./content";

interface EmailFacts {
  occasion: "payment" | "hold" | "debit" | "saved" | "refund";
  merchant: string;
  amount: number;
  url: string | null;
  authorization: Authorization | null;
  language: Language;
}

/** An e-mail names the merchant and the amount, and nothing of the care: others may see it. */
const TEXTS = {
  en: {
    payment: (merchant: string, amount: string) => `Your receipt for ${amount} from ${merchant}`,
    hold: (merchant: string, amount: string) => `Your receipt for ${amount} held by ${merchant}`,
    debit: (merchant: string, amount: string) => `Your authorization of a ${amount} bank payment to ${merchant}`,
    saved: (merchant: string) => `Your authorization for ${merchant} to keep your bank account on file`,
    refund: (merchant: string, amount: string) => `Your refund of ${amount} from ${merchant}`,
    button: "View your receipt",
    caution:
      "The link works for two years from the payment. Anyone who has it can see the receipt, so share it with care.",
  },
  es: {
    payment: (merchant: string, amount: string) => `Su recibo de ${merchant} por ${amount}`,
    hold: (merchant: string, amount: string) => `Su recibo de ${merchant} por una retención de ${amount}`,
    debit: (merchant: string, amount: string) => `Su autorización de un pago bancario de ${amount} a ${merchant}`,
    saved: (merchant: string) => `Su autorización para que ${merchant} guarde su cuenta bancaria`,
    refund: (merchant: string, amount: string) => `Su reembolso de ${amount} de ${merchant}`,
    button: "Ver su recibo",
    caution:
      "El enlace funciona durante dos años desde el pago. Quien lo tenga puede ver el recibo, así que compártalo con cuidado.",
  },
};

export function receiptEmail({ occasion, merchant, amount, url, authorization, language }: EmailFacts): Email {
  const { button, caution, [occasion]: headline } = TEXTS[language];
  const subject = headline(merchant.replace(/\s+/g, " "), formatDollars(amount));
  const link = url && (language === "en" ? url : `${url}?lang=${language}`);
  const facts = authorization?.facts.map(({ label, value }) => `${label}: ${value}`) ?? [];
  const copy = [authorization?.text, facts.join("\n")].filter((paragraph): paragraph is string => Boolean(paragraph));
  const paragraphs = copy.map((paragraph) => `<p style="white-space:pre-line">${escapeHtml(paragraph)}</p>`);
  if (link) paragraphs.push(htmlButton(link, button), htmlNote(caution));
  const html = htmlEmail(language, subject, paragraphs);
  return { subject, html, text: [subject, ...copy, ...(link ? [`${button}:\n${link}`, caution] : [])].join("\n\n") };
}
