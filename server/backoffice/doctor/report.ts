import type { Verdict } from "./verdict";

/** Scripts rely on these ids. */
export const CHECK_TITLES = {
  settings: "Settings",
  database: "Database",
  migrations: "Migrations",
  "encryption-key": "Encryption key",
  worker: "Worker",
  clock: "Clock",
  address: "Public address",
  admin: "Admin",
  "secret-key": "Stripe secret key",
  "publishable-key": "Stripe publishable key",
  mode: "Stripe mode",
  "stripe-data": "Data at Stripe",
  recovery: "Recovery",
  permissions: "Key permissions",
  payouts: "Fees and payouts",
  account: "Stripe account",
  "connected-account": "Connected account",
  "webhook-endpoint": "Webhook endpoint",
  "webhook-events": "Webhook events",
  "wallet-domain": "Apple Pay, Google Pay",
  smtp: "E-mail (SMTP)",
  twilio: "Texts (Twilio)",
  casi: "Phone entry (CASI)",
  "setup-fault": "Set-up faults",
};

export type CheckId = keyof typeof CHECK_TITLES;
export type Check = { id: CheckId; title: string } & Verdict;

export interface Report {
  /** No check has failed. */
  ok: boolean;
  checks: Check[];
}

/** A check that is made for each of several things, such as accounts, gives a line for each. */
export function checksOf(id: CheckId, found: Verdict | Verdict[]): Check[] {
  return [found].flat().map((verdict) => ({ id, title: CHECK_TITLES[id], ...verdict }));
}

export function reportOf(checks: Check[]): Report {
  return { ok: checks.every(({ status }) => status !== "fail"), checks };
}
