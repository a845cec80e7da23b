import { z } from "zod";
import type { Account } from "../core/account";
import { mergeMetadata, metadataParam } from "../core/metadata";
import type { MethodRecord } from "../core/records";
import { contactParams, mergeContact } from "../customers/contact";
import { invalidRequest, missingParameter, noSuch } from "../errors";
import { bankAccountParams, namedBankAccount, newBankAccount } from "./bank-accounts";
import { cardParams, namedCard, newCard } from "./cards";

export const methodType = z.enum(["card", "us_bank_account"]);
export const allowRedisplay = z.enum(["always", "limited", "unspecified"]).optional();

export const methodParams = z.strictObject({
  type: methodType,
  card: cardParams.optional(),
  us_bank_account: bankAccountParams.optional(),
  billing_details: contactParams.optional(),
  allow_redisplay: allowRedisplay,
  metadata: metadataParam,
});

/** A new, unsaved payment method. */
export function newMethod(account: Account, params: z.output<typeof methodParams>): MethodRecord {
  const { type } = params;
  const other = type === "card" ? "us_bank_account" : "card";
  if (params[other])
    throw invalidRequest(`A PaymentMethod of type ${type} cannot have \`${other}\`.`, { param: other });
  if (!params[type]) throw missingParameter(type);
  if (type === "us_bank_account" && !params.billing_details?.name) throw missingParameter("billing_details[name]");
  return {
    ...(type === "card" ? newCard(account, params.card ?? {}) : newBankAccount(account, params.us_bank_account ?? {})),
    billing: mergeContact({}, params.billing_details),
    allowRedisplay: params.allow_redisplay,
    metadata: mergeMetadata(undefined, params.metadata),
  };
}

/** The method with this id. A test id such as `pm_card_visa` gives a new, unsaved one each time. */
export function resolveMethod(account: Account, id: string, param?: string): MethodRecord {
  const [, family, name = ""] = /^pm_(card|usBankAccount)_(.+)$/.exec(id) ?? [];
  const named = family && (family === "card" ? namedCard(account, name) : namedBankAccount(account, name));
  const method = named || account.methods.get(id, param);
  if (method.isMissing) throw noSuch("PaymentMethod", id, param);
  return method;
}
