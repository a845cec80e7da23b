import type { PaymentMethod } from "./model";

/** Decides, from the two wallets alone, what one wallet is made of them. */

export type Entry = PaymentMethod & { changedAt: Date };

export interface CombinePlan {
  /** Bank accounts that can no longer be debited. */
  dropped: Entry[];
  /** Each entry that stays, with the one for the same card or account whose place it takes. */
  kept: { entry: Entry; replaces: Entry | null }[];
  defaultId: string | null;
}

/** The one changed last stays, except that a verified account is never traded for a copy that is not. */
function prevails(local: Entry, shared: Entry): boolean {
  return local.status === shared.status ? local.changedAt > shared.changedAt : local.status === "ACTIVE";
}

export function planCombining(local: Entry[], shared: Entry[]): CombinePlan {
  const isUsable = ({ status }: Entry): boolean => status !== "INVALIDATED";
  const kept: CombinePlan["kept"] = shared.filter(isUsable).map((entry) => ({ entry, replaces: null }));
  for (const entry of local.filter(isUsable)) {
    const twin = kept.find((each) => each.entry.type === entry.type && each.entry.fingerprint === entry.fingerprint);
    if (!twin) kept.push({ entry, replaces: null });
    else Object.assign(twin, prevails(entry, twin.entry) ? { entry, replaces: twin.entry } : { replaces: entry });
  }
  // The default that the whole group has been using comes first.
  const heirs = [...shared, ...local]
    .filter(({ isDefault }) => isDefault)
    .map((former) => kept.find(({ entry, replaces }) => entry === former || replaces === former)?.entry);
  return {
    dropped: [...local, ...shared].filter((entry) => !isUsable(entry)),
    kept,
    defaultId: heirs.find((heir) => heir && !heir.manufacturerCard)?.id ?? null,
  };
}
