import type { Email } from "@/server/outside/messages/email";
import { htmlButton, htmlEmail, htmlNote } from "@/server/outside/messages/html";
import type { Language } from "@/server/platform/language";
import { formatDollars } from "@/server/platform/money";

export interface LinkFacts {
  merchant: string;
  /** Null for a link that saves a method. */
  amountCents: number | null;
  url: string;
  language: Language;
}

/** A message names the merchant and the amount, and nothing of the patient or the care: others may see it. */
const TEXTS = {
  en: {
    pay: (merchant: string, amount: string) => `Pay ${amount} to ${merchant}`,
    add: (merchant: string) => `Add a payment method for ${merchant}`,
    intro: "Here is the secure link that you asked for on the phone.",
    button: "Open the secure page",
    lifetime: "The link works for a short time only.",
    caution: "If you did not ask for it, ignore this message. Do not forward it.",
    stop: "Reply STOP to opt out.",
  },
  es: {
    pay: (merchant: string, amount: string) => `Pague ${amount} a ${merchant}`,
    add: (merchant: string) => `Agregue un método de pago para ${merchant}`,
    intro: "Este es el enlace seguro que pidió por teléfono.",
    button: "Abrir la página segura",
    lifetime: "El enlace funciona solo por poco tiempo.",
    caution: "Si no lo pidió, ignore este mensaje. No lo reenvíe.",
    stop: "Responda STOP para no recibir más mensajes.",
  },
};

function headline({ merchant, amountCents, language }: LinkFacts): string {
  const name = merchant.replace(/\s+/g, " ");
  const texts = TEXTS[language];
  return amountCents === null ? texts.add(name) : texts.pay(name, formatDollars(amountCents));
}

/** The link has a line to itself, so that no phone takes punctuation for a part of it. */
export function textMessage(facts: LinkFacts): string {
  const { lifetime, stop } = TEXTS[facts.language];
  return `${headline(facts)}:\n${facts.url}\n${lifetime} ${stop}`;
}

export function emailMessage(facts: LinkFacts): Email {
  const { intro, button, lifetime, caution } = TEXTS[facts.language];
  const subject = headline(facts);
  const html = htmlEmail(facts.language, subject, [
    `<p>${intro}</p>`,
    htmlButton(facts.url, button),
    htmlNote(`${lifetime} ${caution}`),
  ]);
  return { subject, html, text: [`${subject}.`, intro, facts.url, `${lifetime} ${caution}`].join("\n\n") };
}
