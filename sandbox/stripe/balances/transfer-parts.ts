import type { Account } from "../core/account";
import type { TransferPart } from "../core/money-records";
import type { ChargeRecord, RefundRecord } from "../core/records";

type PartKind = TransferPart["object"];

const PREFIXES: Record<PartKind, string> = {
  transfer: "tr",
  destination_payment: "py",
  application_fee: "fee",
  transfer_reversal: "trr",
  destination_refund: "pyr",
  fee_refund: "fr",
};
const KINDS = new Map(Object.entries(PREFIXES).map(([kind, prefix]) => [prefix, kind as PartKind]));

const withPrefix = (prefix: string, id: string): string => prefix + id.slice(id.indexOf("_"));

export function partId(kind: PartKind, origin: { id: string }): string {
  return withPrefix(PREFIXES[kind], origin.id);
}

export function partOf(kind: PartKind, origin: ChargeRecord | RefundRecord): TransferPart {
  const made = origin.object === "charge" ? origin.transferred : origin.reversed;
  return { id: partId(kind, origin), object: kind, created: made?.at ?? origin.created };
}

export function chargeBehind(account: Account, part: TransferPart): ChargeRecord {
  return account.charges.get(withPrefix("ch", part.id));
}

export function refundBehind(account: Account, part: TransferPart): RefundRecord {
  return account.refunds.get(withPrefix("re", part.id));
}

/** The charge or refund that has this id, or whose part has it. */
export function originOf(account: Account, id: string): ChargeRecord | RefundRecord | undefined {
  return account.charges.find(withPrefix("ch", id)) ?? account.refunds.find(withPrefix("re", id));
}

export function findPart(account: Account, id: string): TransferPart | undefined {
  const kind = KINDS.get(id.slice(0, id.indexOf("_")));
  if (!kind || account.balances.transactions.candidates("source", id).length === 0) return undefined;
  const origin = originOf(account, id);
  return origin && partOf(kind, origin);
}
