import type { DifferenceKind } from "@/prisma/generated/enums";

/** A record at the processor. */
export interface RemoteRecord {
  processorId: string;
  /** Tandem's id, which the processor was given with the request. */
  reference: string | null;
  /** The charge that a refund or dispute is about. */
  chargeId: string | null;
  state: string;
  cents: number;
  createdAt: Date;
}

/** A record in Tandem's database, with its state named as the processor would name it. */
export interface LocalRecord {
  id: string;
  processorId: string | null;
  merchantId: string;
  paymentId: string | null;
  refundId: string | null;
  /** Null while the engine is still working on it, when any state at the processor is accepted. */
  state: string | null;
  cents: number;
  createdAt: Date;
}

const WITHOUT_MONEY = ["UNCONFIRMED", "DECLINED", "CANCELLED", "FAILED"];

const holdsNothing = (state: string): boolean => WITHOUT_MONEY.includes(state);

export function compare(local: LocalRecord | null, remote: RemoteRecord | null): DifferenceKind | null {
  if (!remote) return local?.processorId ? "MISSING" : null;
  if (!local) return holdsNothing(remote.state) ? null : "EXTRA";
  if (local.state === null || (holdsNothing(local.state) && holdsNothing(remote.state))) return null;
  if (local.state !== remote.state) return "STATE";
  return local.cents === remote.cents ? null : "AMOUNT";
}
