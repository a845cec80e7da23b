import type { Language } from "@/server/platform/language";
import type { Collector } from "./collector";

export interface DebitTerms {
  merchant: string;
  collector: Collector;
  payer: string | null;
  last4: string;
  date: string;
  /** Such as "$25.00". Null when the account is only being saved. */
  amount: string | null;
  /** The account is kept for later payments. */
  saved: boolean;
}

interface Names {
  /** The collector, unless it is the merchant itself or is not known. */
  other: string | null;
  statementName: string | null;
}

type Wording = (terms: DebitTerms & Names) => (string | false | null)[];

const writtenInEnglish: Wording = ({ merchant, payer, last4, date, amount, saved, other, statementName }) => {
  const subject = payer ? `I, ${payer},` : "I";
  return [
    amount
      ? `${subject} authorize ${merchant} to debit ${amount} from my bank account ending in ${last4}, once, on or after ${date}, and to credit the account if needed to correct an error.`
      : `On ${date}, ${subject} authorize ${merchant} to keep my bank account ending in ${last4} on file.`,
    saved && `${merchant} may debit this account for later payments that I approve.`,
    other && `I also authorize ${other} to collect on behalf of ${merchant}.`,
    statementName
      ? `My bank statement will show “${statementName}”.`
      : `My bank statement may show the name of the company that collects for ${merchant}, which I also authorize.`,
    `I can revoke this authorization by contacting ${merchant} before a debit is sent to my bank.`,
  ];
};

const writtenInSpanish: Wording = ({ merchant, payer, last4, date, amount, saved, other, statementName }) => {
  const subject = payer ? `Yo, ${payer},` : "Yo";
  return [
    amount
      ? `${subject} autorizo a ${merchant} a debitar ${amount} de mi cuenta bancaria que termina en ${last4}, una sola vez, a partir del ${date}, y a abonar a la cuenta si hace falta corregir un error.`
      : `${subject} autorizo a ${merchant}, el ${date}, a guardar mi cuenta bancaria que termina en ${last4}.`,
    saved && `${merchant} podrá debitar de esta cuenta los pagos que yo apruebe más adelante.`,
    other && `También autorizo a ${other} a cobrar en nombre de ${merchant}.`,
    statementName
      ? `En mi estado de cuenta aparecerá “${statementName}”.`
      : `En mi estado de cuenta puede aparecer el nombre de la empresa que cobra por ${merchant}, a la que también autorizo.`,
    `Puedo revocar esta autorización comunicándome con ${merchant} antes de que se envíe un débito a mi banco.`,
  ];
};

/** A spoken authorization is always for one debit, and never saves the account. */
const spokenInEnglish: Wording = ({ merchant, payer, last4, date, amount, other, statementName }) => {
  const subject = payer ? `you, ${payer},` : "you";
  return [
    `Today, ${date}, ${subject} are authorizing ${merchant} to debit ${amount} from your bank account ending in ${last4}, once, on or after today.`,
    other && `You also authorize ${other} to collect it on behalf of ${merchant}.`,
    statementName
      ? `Your bank statement will show “${statementName}”.`
      : `Your bank statement may show the name of the company that collects for ${merchant}, which you also authorize.`,
    "To revoke this authorization or ask a question, call us at the number you used today, before a debit is sent to your bank.",
    "Do you agree?",
  ];
};

const spokenInSpanish: Wording = ({ merchant, payer, last4, date, amount, other, statementName }) => {
  const subject = payer ? `usted, ${payer},` : "usted";
  return [
    `Hoy, ${date}, ${subject} autoriza a ${merchant} a debitar ${amount} de su cuenta bancaria que termina en ${last4}, una sola vez, a partir de hoy.`,
    other && `También autoriza a ${other} a cobrarlo en nombre de ${merchant}.`,
    statementName
      ? `En su estado de cuenta aparecerá “${statementName}”.`
      : `En su estado de cuenta puede aparecer el nombre de la empresa que cobra por ${merchant}, a la que también autoriza.`,
    "Para revocar esta autorización o hacer una pregunta, llámenos al número que usó hoy, antes de que se envíe un débito a su banco.",
    "¿Está de acuerdo?",
  ];
};

const WORDINGS = {
  WEB: { en: writtenInEnglish, es: writtenInSpanish },
  TEL: { en: spokenInEnglish, es: spokenInSpanish },
};

/** What the account holder agrees to: read on the screen (WEB), or read aloud by an agent (TEL). */
export function authorizationText(type: "WEB" | "TEL", language: Language, terms: DebitTerms): string {
  const { name, statementName } = terms.collector;
  const other = name?.toLowerCase() === terms.merchant.toLowerCase() ? null : name;
  return WORDINGS[type][language]({ ...terms, other, statementName })
    .filter(Boolean)
    .join(" ");
}
