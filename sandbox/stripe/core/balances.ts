import type { Store } from "../../storage/store";
import { type Clock, DAY_SECONDS, startOfDay } from "./clock";
import { Collection } from "./collection";
import { newId } from "./ids";
import type { Owner, TransactionRecord } from "./money-records";
import type { Timers } from "./timers";

type Posting = Omit<TransactionRecord, "id" | "object" | "created" | "fee" | "availableOn"> &
  Partial<Pick<TransactionRecord, "created" | "fee" | "availableOn">>;

export function netOf(transactions: readonly TransactionRecord[]): number {
  return transactions.reduce((sum, { amount, fee }) => sum + amount - fee, 0);
}

/** The balances of the platform and of its connected accounts. */
export class Balances {
  readonly transactions: Collection<TransactionRecord, "owner" | "source" | "payout">;
  /** A payout's rows cancel out, so these alone make up a balance. */
  private readonly notPaidOut = new Map<Owner, TransactionRecord[]>();

  constructor(
    store: Store,
    private readonly clock: Clock,
    private readonly timers: Timers,
  ) {
    const table = store.table<TransactionRecord>("transactions");
    this.transactions = new Collection("balance transaction", table, ["owner", "source", "payout"]);
    for (const row of this.transactions.all) if (!row.payout) this.rowsOf(row.owner).push(row);
  }

  /** Money is available from the moment of the posting, unless `availableOn` is later. */
  post({ created = this.clock.now(), fee = 0, availableOn = 0, ...posting }: Posting): TransactionRecord {
    const row = this.transactions.save({
      id: newId("txn"),
      object: "balance_transaction",
      created,
      fee,
      availableOn: Math.max(created, availableOn),
      ...posting,
    });
    if (!row.payout) {
      this.rowsOf(row.owner).push(row);
      this.planPayout(row.owner);
    }
    return row;
  }

  of(owner: Owner): { available: TransactionRecord[]; pending: TransactionRecord[] } {
    const now = this.clock.now();
    const rows = this.notPaidOut.get(owner) ?? [];
    return {
      available: rows.filter((row) => row.availableOn <= now),
      pending: rows.filter((row) => row.availableOn > now),
    };
  }

  markPaidOut(owner: Owner, rows: TransactionRecord[], payout: string): void {
    for (const row of rows) this.transactions.save(Object.assign(row, { payout }));
    const rest = this.rowsOf(owner).filter((row) => !row.payout);
    this.notPaidOut.set(owner, rest);
  }

  /** Payouts are made at midnight UTC. An account with an empty balance needs no timer. */
  planPayout(owner: Owner): void {
    if (this.timers.has("pay_out", owner) || this.rowsOf(owner).length === 0) return;
    this.timers.setAt("pay_out", owner, (startOfDay(this.clock.now()) + DAY_SECONDS) * 1000);
  }

  private rowsOf(owner: Owner): TransactionRecord[] {
    let rows = this.notPaidOut.get(owner);
    if (!rows) this.notPaidOut.set(owner, (rows = []));
    return rows;
  }
}
