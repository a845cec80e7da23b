import type { Account } from "../core/account";
import type { Standing } from "../core/account-setup";
import { type Owner, PLATFORM } from "../core/money-records";
import { noSuch, notConnected } from "../errors";

/** The owner that an account id names. No id names the platform. */
export function ownerOf({ setup }: Account, id: string | undefined): Owner {
  if (id === undefined || id === setup.accountId) return PLATFORM;
  if (!id.startsWith("acct_") || setup.choices.connectedAccounts?.[id] === null) throw notConnected(id);
  return id;
}

export function standingOf({ setup: { choices } }: Account, owner: Owner): Standing {
  return (owner === PLATFORM ? choices.account : choices.connectedAccounts?.[owner]) ?? {};
}

/** A collection as one account sees it: another's object does not exist. */
export function ownedBy<Row extends { owner?: Owner }>(
  owner: Owner,
  collection: { kind: string; find(id: string): Row | undefined },
): { get(id: string, param?: string): Row } {
  return {
    get(id, param) {
      const row = collection.find(id);
      if (!row || (row.owner ?? PLATFORM) !== owner) throw noSuch(collection.kind, id, param);
      return row;
    },
  };
}
