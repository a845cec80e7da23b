import { MAX_NAME_LENGTH, MAX_NICKNAME_LENGTH } from "@/server/core/wallet/limits";
import type { MethodEdit } from "@/server/core/wallet/requests";
import type { MethodView } from "@/server/core/wallet/view";
import { hasMonthEnded } from "@/server/platform/calendar";
import { readPostcode } from "@/server/platform/postcode";
import type { Translate } from "../messages/translate";
import { expiryText, parseExpiry } from "../methods/expiry";
import { textError } from "../methods/text-error";

export type EditFields = Record<"nickname" | "name" | "expiry" | "zip", string>;

export function editFieldsOf({ nickname, paymentMethodDetails: details }: MethodView): EditFields {
  const { expiryMonth: month, expiryYear: year } = details;
  return {
    nickname: nickname ?? "",
    name: details.nameOnCard ?? details.nameOnAccount ?? "",
    expiry: month && year ? expiryText({ month, year }) : "",
    zip: details.zipCode ?? "",
  };
}

/** Only what was changed is checked and sent, so an expired card can still be renamed. */
export function changedFields(before: EditFields, typed: EditFields): Partial<EditFields> {
  const pairs = Object.entries(typed).map(([name, text]) => [name, text.trim()] as [keyof EditFields, string]);
  return Object.fromEntries(pairs.filter(([name, text]) => text !== before[name]));
}

function expiryError(t: Translate, text: string, today: Date): string | null {
  const expiry = parseExpiry(text);
  if (!expiry) return t("expiryMalformed");
  return hasMonthEnded(expiry.year, expiry.month, today) ? t("expiryPast") : null;
}

export function errorsOf(
  t: Translate,
  { nickname, name, expiry, zip }: Partial<EditFields>,
  today: Date,
): Record<keyof EditFields, string | null> {
  return {
    nickname: textError(t, nickname ?? "", MAX_NICKNAME_LENGTH),
    name: name === "" ? t("nameMissing") : textError(t, name ?? "", MAX_NAME_LENGTH),
    expiry: expiry === undefined ? null : expiryError(t, expiry, today),
    zip: zip === undefined || readPostcode(zip) ? null : t("zipMalformed"),
  };
}

export function editOf(
  { nickname, name, expiry, zip }: Partial<EditFields>,
  flags: MethodEdit["paymentMethodDetails"],
): MethodEdit {
  const date = parseExpiry(expiry ?? "");
  return {
    nickname,
    paymentMethodDetails: {
      ...flags,
      nameOnCard: name,
      zipCode: zip,
      expiryMonth: date?.month,
      expiryYear: date?.year,
    },
  };
}
