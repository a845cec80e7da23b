import { readEmailAddress } from "@/server/platform/email-address";
import type { Language } from "@/server/platform/language";
import { readPhoneNumber } from "@/server/platform/phone-number";
import { Fault, quoted } from "../errors";
import { type Cell, type NumberCell, textOf } from "../files/sheet";

const AS_TEXT = "Export the file again, and do not save it from Excel unless the column is formatted as text.";
/** Excel keeps 15 digits of a number. */
const FIRST_ROUNDED = 1e15;

/** What systems and people write in place of nothing. Not for names, since Null and Na are real ones. */
export function meansNothing(cell: Cell): boolean {
  return typeof cell === "string" && /^(|[-–—?]+|n\/?a|null|\\N|none|unknown|[0 ()/.-]{8,}|\/ *\/)$/i.test(cell);
}

export function readText(cell: Cell, max: number): string | Fault {
  if (cell instanceof Fault) return cell;
  const text = textOf(cell)
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim()
    .toWellFormed()
    .normalize();
  if (text.includes("\ufffd"))
    return new Fault(
      `${quoted(text)} has lost a letter to a wrong encoding. Type it again, or export the file as UTF-8.`,
    );
  return text.length > max && Array.from(text).length > max ? new Fault(`It has more than ${max} characters.`) : text;
}

function digitsOf({ number, format }: NumberCell): string | Fault {
  if (format.kind !== "plain") return new Fault(`Excel has turned this into a ${format.kind}. ${AS_TEXT}`);
  const digits = textOf({ number, format });
  // A long number that was once saved as 1.23457E+11 comes back with zeros for its last digits.
  if (number >= FIRST_ROUNDED || /^\d{6,}0{6}$/.test(digits))
    return new Fault(
      `Excel has rounded this to ${number.toExponential().toUpperCase()}, and its last digits are lost. ${AS_TEXT}`,
    );
  if (!format.mask || !/^\d+$/.test(digits)) return digits;
  const [prefix = "", ...literals] = format.mask.split("\0");
  const padded = digits.padStart(literals.length, "0");
  const surplus = padded.length - literals.length;
  return prefix + padded.slice(0, surplus) + literals.map((literal, at) => padded[surplus + at] + literal).join("");
}

/** A reference or a patient's number, as the spreadsheet shows it. */
export function readIdentifier(cell: Cell, max: number): string | Fault {
  const text = readText(typeof cell === "object" && "number" in cell ? digitsOf(cell) : cell, max);
  if (text instanceof Fault) return text;
  if (/^\d([.,]\d+)?E\+\d+$|^\d[.,]\d+E\d+$/i.test(text))
    return new Fault(`Excel has turned this into ${text}, and its last digits are lost. ${AS_TEXT}`);
  if (/^#(#+|N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!|NULL!)$/.test(text))
    return new Fault(`${text} is an error of Excel's.`);
  return text;
}

const SUFFIX = /^(jr|sr|ii|iii|iv|md|phd|dds|esq)\.?$/i;

/** "Rivera, Ana" is "Ana Rivera". */
export function readFullName(cell: Cell): string | Fault {
  const text = readText(cell, 200);
  if (text instanceof Fault || !text.includes(",")) return text;
  const parts = text.split(/ ?, ?/).filter(Boolean);
  const [last, first, ...others] = parts.filter((part) => !SUFFIX.test(part));
  if (!first || others.length > 0 || /^(inc|llc|ltd|pc|pllc)\.?$/i.test(first)) return text;
  return [first, last, ...parts.filter((part) => SUFFIX.test(part))].join(" ");
}

export function readEmail(cell: Cell): string | Fault {
  if (cell instanceof Fault) return cell;
  const text = textOf(cell);
  return (
    readEmailAddress(text) ?? new Fault(`${quoted(text)} is not one e-mail address. Correct it, or leave it empty.`)
  );
}

/** In E.164. An extension is dropped, since only texts are sent to the number. */
export function readPhone(cell: Cell): string | Fault {
  const text = readIdentifier(typeof cell === "object" && "number" in cell ? textOf(cell) : cell, 60);
  if (text instanceof Fault) return text;
  return (
    readPhoneNumber(text.replace(/,? ?(x|ext\.?) ?\d+$|(?<=\d{10})\.0$/i, "")) ??
    new Fault(`${quoted(text)} is not a phone number with its area code. Correct it, or leave it empty.`)
  );
}

export function readConsent(cell: Cell): boolean | Fault {
  if (cell instanceof Fault) return cell;
  const text = textOf(cell);
  if (/^(y|yes|t|true|1|x|✓|✔|on|s[ií]|opt(ed)?[ -]?in)$/i.test(text)) return true;
  if (/^(n|no|f|false|0|off|declined|opt(ed)?[ -]?out)$/i.test(text)) return false;
  return new Fault(`${quoted(text)} is neither yes nor no.`);
}

/** A patient who prefers a language that Tandem lacks still gets their bill. */
export function readLanguage(cell: Cell): Language | undefined {
  const text = textOf(cell);
  if (/^(es|spa|spanish|espa[nñ]ol)\b/i.test(text)) return "es";
  return /^(en|eng|english|ingl[eé]s)\b/i.test(text) ? "en" : undefined;
}
