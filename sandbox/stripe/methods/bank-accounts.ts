import { z } from "zod";
import { isRoutingNumber } from "../../check-digits";
import { text } from "../requests/params";
import type { Account } from "../core/account";
import { fingerprint } from "../core/ids";
import type { BankAccountRecord } from "../core/records";
import { invalidRequest, missingParameter, noSuch } from "../errors";
import { BANK_BEHAVIORS, TEST_BANK_ACCOUNTS, TEST_ROUTING_NUMBER } from "../test-data/test-bank-accounts";

export const bankAccountKindParams = z
  .strictObject({
    account_holder_type: z.enum(["individual", "company"]),
    account_type: z.enum(["checking", "savings"]),
  })
  .partial();

export const bankAccountParams = bankAccountKindParams.extend({
  account_number: text.optional(),
  routing_number: text.optional(),
  financial_connections_account: text.optional(),
});

/** A new, unsaved bank account. One given by its numbers needs micro-deposits; a linked one does not. */
export function newBankAccount(account: Account, params: z.output<typeof bankAccountParams>): BankAccountRecord {
  const { account_number: number, routing_number: routingNumber, financial_connections_account: linked } = params;
  if (linked) return linkedBankAccount(account, linked);
  if (!number) throw missingParameter("us_bank_account[account_number]");
  if (!routingNumber) throw missingParameter("us_bank_account[routing_number]");
  if (!isRoutingNumber(routingNumber)) {
    throw invalidRequest("The routing number is invalid.", {
      code: "routing_number_invalid",
      param: "us_bank_account[routing_number]",
    });
  }
  if (!/^\d{4,17}$/.test(number)) {
    throw invalidRequest("The account number must have 4 to 17 digits.", {
      code: "account_number_invalid",
      param: "us_bank_account[account_number]",
    });
  }
  return {
    ...account.stamp("pm"),
    object: "payment_method",
    type: "us_bank_account",
    last4: number.slice(-4),
    fingerprint: fingerprint(account.secretKey, `${routingNumber}/${number}`),
    routingNumber,
    holderType: params.account_holder_type ?? "individual",
    accountType: params.account_type ?? "checking",
    behavior: BANK_BEHAVIORS.find((name) => TEST_BANK_ACCOUNTS[name] === number) ?? "success",
    isVerified: false,
  };
}

/** The test account with this name, as if its holder had signed in to the bank. */
export function namedBankAccount(account: Account, name: string): BankAccountRecord | undefined {
  const behavior = BANK_BEHAVIORS.find((known) => known === name);
  if (!behavior) return undefined;
  const numbers = { account_number: TEST_BANK_ACCOUNTS[behavior], routing_number: TEST_ROUTING_NUMBER };
  return {
    ...newBankAccount(account, numbers),
    billing: { name: "Test Account Holder" },
    isVerified: behavior !== "failMicrodeposits",
  };
}

function linkedBankAccount(account: Account, id: string): BankAccountRecord {
  const bankAccount = id.startsWith("fca_") ? namedBankAccount(account, id.slice("fca_".length)) : undefined;
  if (!bankAccount) throw noSuch("account", id, "us_bank_account[financial_connections_account]");
  return { ...bankAccount, linkedAccount: id };
}
