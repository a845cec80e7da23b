import { z } from "zod";
import type { Account } from "../core/account";
import type { BankAccountRecord, CardRecord, MethodRecord } from "../core/records";
import { invalidRequest } from "../errors";
import { changedFields } from "../core/changed-fields";
import { type DeclineName, DECLINES } from "../test-data/declines";
import { checkExpiry, newCard } from "./cards";
import { renderMethod } from "./render";

/** What an issuer, a card network or a bank does to a method without being asked. */
export const outsideChange = z.strictObject({
  id: z.string(),
  number: z.string().optional(),
  expMonth: z.int().optional(),
  expYear: z.int().optional(),
  decline: z
    .enum(Object.keys(DECLINES) as DeclineName[])
    .nullable()
    .optional(),
  blocked: z.boolean().optional(),
  missing: z.literal(true).optional(),
});
export type OutsideChange = z.output<typeof outsideChange>;

function changeCard(account: Account, card: CardRecord, change: OutsideChange): void {
  const { number, expMonth = card.expMonth, expYear = card.expYear, decline } = change;
  if (change.blocked !== undefined) throw invalidRequest("Only a bank account can be blocked.");
  const expiry = checkExpiry(expMonth, expYear);
  if (number) {
    const reissued = newCard(account, { number, exp_month: expMonth, exp_year: expYear });
    const { brand, funding, last4, fingerprint, behavior } = reissued;
    Object.assign(card, { brand, funding, last4, fingerprint, behavior });
  }
  Object.assign(card, expiry);
  if (decline !== undefined) card.behavior = { ...card.behavior, decline: decline ?? undefined };
}

function changeBankAccount(bankAccount: BankAccountRecord, { id: _id, blocked, ...forCards }: OutsideChange): void {
  if (Object.keys(forCards).length > 0) throw invalidRequest("A bank account can only be blocked, or go missing.");
  bankAccount.blocked = blocked ? { network_code: "R16", reason: "bank_account_frozen" } : undefined;
}

/** Stripe sends an event for what it can see. It learns that a card was lost only when the card is next charged. */
export function changeFromOutside(account: Account, change: OutsideChange): MethodRecord {
  const method = account.methods.get(change.id);
  if (change.missing) return account.methods.save(Object.assign(method, { isMissing: true as const }));
  const before = renderMethod(method);
  if (method.type === "card") changeCard(account, method, change);
  else changeBankAccount(method, change);
  account.methods.save(method);
  const previous = changedFields(before, renderMethod(method));
  if (Object.keys(previous).length > 0) account.events.emit("payment_method.automatically_updated", method, previous);
  return method;
}
