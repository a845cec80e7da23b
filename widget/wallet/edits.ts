import type { MethodEdit } from "@/server/core/wallet/requests";
import type { MethodView } from "@/server/core/wallet/view";
import type { Translate } from "../messages/translate";
import { expiryText, hasPassed, parseExpiry } from "../methods/expiry";
import { lengthFault, NAME_LIMIT, NICKNAME_LIMIT } from "../methods/max-lengths";

export type Texts = Record<"nickname" | "name" | "expiry" | "zip", string>;

export function textsOf({ nickname, paymentMethodDetails: details }: MethodView): Texts {
  const { expiryMonth: month, expiryYear: year } = details;
  return {
    nickname: nickname ?? "",
    name: details.nameOnCard ?? details.nameOnAccount ?? "",
    expiry: month && year ? expiryText({ month, year }) : "",
    zip: details.zipCode ?? "",
  };
}

/** Only what was changed is checked and sent, so an expired card can still be renamed. */
export function changedTexts(before: Texts, typed: Texts): Partial<Texts> {
  const pairs = Object.entries(typed).map(([name, text]) => [name, text.trim()] as [keyof Texts, string]);
  return Object.fromEntries(pairs.filter(([name, text]) => text !== before[name]));
}

function expiryFault(t: Translate, text: string, today: Date): string | null {
  const expiry = parseExpiry(text);
  if (!expiry) return t("expiryMalformed");
  return hasPassed(expiry, today) ? t("expiryPast") : null;
}

export function faultsOf(
  t: Translate,
  { nickname, name, expiry, zip }: Partial<Texts>,
  today: Date,
): Record<keyof Texts, string | null> {
  return {
    nickname: lengthFault(t, nickname ?? "", NICKNAME_LIMIT),
    name: name === "" ? t("nameMissing") : lengthFault(t, name ?? "", NAME_LIMIT),
    expiry: expiry === undefined ? null : expiryFault(t, expiry, today),
    zip: zip === undefined || /^\d{5}(-\d{4})?$/.test(zip) ? null : t("zipMalformed"),
  };
}

export function editOf(
  { nickname, name, expiry, zip }: Partial<Texts>,
  marks: MethodEdit["paymentMethodDetails"],
): MethodEdit {
  const date = parseExpiry(expiry ?? "");
  return {
    nickname,
    paymentMethodDetails: {
      ...marks,
      nameOnCard: name,
      zipCode: zip,
      expiryMonth: date?.month,
      expiryYear: date?.year,
    },
  };
}
