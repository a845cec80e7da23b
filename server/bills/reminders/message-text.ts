import type { Email } from "@/server/outside/messages/email";
import { escapeHtml, htmlButton, htmlEmail, htmlNote } from "@/server/outside/messages/html";
import type { Language } from "@/server/platform/language";
import { formatDollars } from "@/server/platform/money";

export interface ReminderWords {
  /** The name that the merchant chose, since its own can say what it treats. */
  sender: string;
  /** `balance` is null if the merchant keeps amounts out of messages. */
  bills: { url: string; balance: number | null }[];
  language: Language;
}

/** Others may see a message, so it has no patient's name, no reference and nothing of the care. */
const TEXTS = {
  en: {
    one: (sender: string) => `You have a bill from ${sender}`,
    several: (sender: string, count: number) => `You have ${count} bills from ${sender}`,
    bill: (position: number) => `Bill ${position}`,
    due: (amount: string) => `${amount} to pay`,
    button: "View and pay",
    ways: "You can pay all of it or a part, on a secure page.",
    caution: "If you have just paid, thank you. Please do not forward this message.",
    unsubscribe: "Stop these e-mails",
    stop: "Reply STOP to opt out.",
  },
  es: {
    one: (sender: string) => `Tiene una factura de ${sender}`,
    several: (sender: string, count: number) => `Tiene ${count} facturas de ${sender}`,
    bill: (position: number) => `Factura ${position}`,
    due: (amount: string) => `${amount} por pagar`,
    button: "Ver y pagar",
    ways: "Puede pagar el total o una parte, en una página segura.",
    caution: "Si acaba de pagar, gracias. No reenvíe este mensaje.",
    unsubscribe: "Dejar de recibir estos correos",
    stop: "Responda STOP para no recibir más mensajes.",
  },
};

function headline({ sender, bills, language }: ReminderWords): string {
  const { one, several } = TEXTS[language];
  return bills.length === 1 ? one(sender) : several(sender, bills.length);
}

/** What stands above each link. A lone bill with no amount needs nothing. */
function labelled({ bills, language }: ReminderWords): { label: string; url: string }[] {
  const { bill, due } = TEXTS[language];
  return bills.map(({ url, balance }, index) => {
    const parts = [bills.length > 1 && bill(index + 1), balance !== null && due(formatDollars(balance))];
    return { label: parts.filter(Boolean).join(": "), url };
  });
}

/** Each link has a line to itself, so that no phone takes punctuation for a part of it. */
export function reminderText(words: ReminderWords): string {
  const links = labelled(words).flatMap(({ label, url }) => (label ? [label, url] : [url]));
  return [`${headline(words)}.`, ...links, TEXTS[words.language].stop].join("\n");
}

export function reminderEmail(words: ReminderWords, unsubscribePage: string): Email {
  const { button, ways, caution, unsubscribe } = TEXTS[words.language];
  const [subject, links] = [headline(words), labelled(words)];
  const html = htmlEmail(words.language, subject, [
    `<p>${ways}</p>`,
    ...links.flatMap(({ label, url }) => [label && `<p><b>${label}</b></p>`, htmlButton(url, button)]),
    htmlNote(caution),
    htmlNote(`<a href="${escapeHtml(unsubscribePage)}" style="color:inherit">${unsubscribe}</a>`),
  ]);
  const lines = links.map(({ label, url }) => `${label ? `${label}. ` : ""}${button}:\n${url}`);
  const text = [`${subject}.`, ways, ...lines, caution, `${unsubscribe}:\n${unsubscribePage}`].join("\n\n");
  return { subject, html, text, senderName: words.sender };
}
