import { formatDollars } from "@/server/platform/money";

export interface Recovered {
  id: string;
  merchantId: string;
  merchantTransactionId: string;
  amount: number;
  status: string;
}

export interface RecoveryReport {
  isDryRun: boolean;
  since: Date;
  payments: Recovered[];
  refunds: Recovered[];
  lostMerchantIds: string[];
  /** One line for each charge or refund, those of earlier runs too. */
  notRebuilt: string[];
  isPaused: boolean;
}

const NOT_AT_STRIPE = [
  "Descriptions, metadata, line items, HSA/FSA amounts, agents and debit consents of the payments and refunds above.",
  "Patients who were new since the backup, whose payments come back with no name, and cards that were saved since.",
  "Checkouts and links made since, requests that were refused, changes to settings, and the audit log of that time.",
];

const BACK_IN_FORCE = [
  "API clients that were revoked since the backup work again, and so do secrets that were rotated. Revoke them again.",
  "Staff who were disabled or removed since are back, with their old roles, passwords and sign-ins. Disable them again.",
  "Patients who were anonymized since, and receipt links that were replaced, are back. Do each again.",
];

const section = (title: string, lines: string[]): string[] =>
  lines.length > 0 ? ["", title, ...lines.map((line) => `  ${line}`)] : [];

const lineOf = ({ id, merchantId, merchantTransactionId, amount, status }: Recovered): string =>
  `${id}  ${JSON.stringify(merchantTransactionId)}  ${formatDollars(amount)}  ${status}  merchant ${merchantId}`;

function conclusionOf({ isDryRun, isPaused }: RecoveryReport): string {
  if (isDryRun)
    return `This was a dry run, and changed nothing.${isPaused ? ' No money moves until "tandem recover" has run.' : ""}`;
  return isPaused
    ? 'Stripe got more work of this install meanwhile, so money is still paused. Stop every copy that runs on another database, and run "tandem recover" again.'
    : "Payments and refunds are open.";
}

export function describeRecovery(report: RecoveryReport): string {
  const { isDryRun, since, payments, refunds, lostMerchantIds, notRebuilt } = report;
  const done = isDryRun ? "to bring back" : "brought back";
  const hasAny = payments.length + refunds.length > 0;
  return [
    `Compared this database with Stripe, from ${since.toISOString()} on.`,
    ...(hasAny ? [] : ["There is no payment or refund to bring back."]),
    ...section(`Payments ${done} (${payments.length}):`, payments.map(lineOf)),
    ...section(`Refunds ${done} (${refunds.length}):`, refunds.map(lineOf)),
    ...section(
      "Merchants made since the backup. Each comes back switched off; give it its settings and clients:",
      lostMerchantIds,
    ),
    ...section(`Cannot be rebuilt (${notRebuilt.length}). Settle each with its merchant:`, notRebuilt),
    ...section("Stripe never had these, so they cannot be rebuilt:", hasAny ? NOT_AT_STRIPE : []),
    ...section("Warning: a restore also undoes what was taken away.", BACK_IN_FORCE),
    "",
    ...(hasAny ? ["Merchants are sent the webhook of each outcome above, under a new event id."] : []),
    conclusionOf(report),
  ].join("\n");
}
