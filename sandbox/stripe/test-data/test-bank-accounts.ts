export const TEST_ROUTING_NUMBER = "110000000";

/** Account numbers by what a debit of them does. Each name is also an id, after `pm_usBankAccount_`. */
export const TEST_BANK_ACCOUNTS = {
  success: "000123456789",
  accountClosed: "000111111113",
  noAccount: "000111111116",
  insufficientFunds: "000222222227",
  debitNotAuthorized: "000333333335",
  dispute: "000555555559",
  processing: "000000000009",
  failMicrodeposits: "000666666661",
};

export type BankBehavior = keyof typeof TEST_BANK_ACCOUNTS;

export const BANK_BEHAVIORS = Object.keys(TEST_BANK_ACCOUNTS) as BankBehavior[];
