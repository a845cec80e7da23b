import type { Account } from "../core/account";
import type { IntentRecord } from "../core/records";
import { invalidRequest } from "../errors";

const SERVER_ONLY_FIELDS = new Set([
  "amount_capturable",
  "amount_received",
  "application_fee_amount",
  "customer",
  "latest_charge",
  "mandate",
  "metadata",
  "on_behalf_of",
  "transfer_data",
  "transfer_group",
]);

export function clientSecretOf(intent: IntentRecord): string {
  return `${intent.id}_secret_${intent.secret}`;
}

export function findIntent(account: Account, id: string): IntentRecord | undefined {
  return account.payments.find(id) ?? account.setups.find(id);
}

export function intentBySecret(account: Account, secret: string, id = secret.split("_secret_")[0] ?? ""): IntentRecord {
  const intent = findIntent(account, id);
  if (intent && clientSecretOf(intent) === secret) return intent;
  throw invalidRequest("The client_secret provided does not match any intent on this account.", {
    param: "client_secret",
  });
}

/** An intent as the publishable key may see it. */
export function hideFromBrowser(intent: object): object {
  return Object.fromEntries(Object.entries(intent).filter(([field]) => !SERVER_ONLY_FIELDS.has(field)));
}
