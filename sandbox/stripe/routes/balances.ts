import type { z } from "zod";
import { ownedBy } from "../balances/owners";
import { renderBalance } from "../balances/render";
import type { Account } from "../core/account";
import { startOfDay } from "../core/clock";
import type { Owner, TransactionRecord, TransferPart } from "../core/money-records";
import { invalidRequest, noSuch } from "../errors";
import { createManualPayout, payoutParams } from "../payouts/create";
import { cancelPayout } from "../payouts/lifecycle";
import { reconciliationOf } from "../payouts/render";
import { fits, isWithin, listParams, page, timeRange } from "../requests/paging";
import { currency, text } from "../requests/params";
import { findPart } from "../balances/transfer-parts";
import { forAnyAccount, noParams, route } from "./route";

const transactionFilters = listParams.extend({
  currency: currency.optional(),
  payout: text.optional(),
  source: text.optional(),
  type: text.optional(),
});
const payoutFilters = listParams.extend({ arrival_date: timeRange, status: text.optional() });

function transactionsFor(
  account: Account,
  { payout: id, source }: z.output<typeof transactionFilters>,
  owner: Owner,
): readonly TransactionRecord[] {
  const { transactions } = account.balances;
  if (id && source) throw invalidRequest("You may only specify one of these parameters: payout, source.");
  if (source) return transactions.candidates("source", source);
  if (!id) return transactions.candidates("owner", owner);
  const payout = ownedBy(owner, account.payouts).get(id, "payout");
  if (!payout.isAutomatic) {
    throw invalidRequest("Balance transactions can be filtered by automatic payouts only, not by manual ones.", {
      param: "payout",
    });
  }
  return reconciliationOf(payout) === "completed" ? transactions.candidates("payout", id) : [];
}

function partOfKind(account: Account, kind: TransferPart["object"], id: string): TransferPart {
  const part = findPart(account, id);
  if (part?.object !== kind) throw noSuch(kind, id);
  return part;
}

export const balanceRoutes = [
  ...forAnyAccount([
    route("GET /v1/balance", "rendered", noParams, (account, _, __, owner) => ({
      rendered: renderBalance(account, owner),
    })),
    route("GET /v1/balance_transactions/:id", "balance_transaction", noParams, ({ balances }, _, id, owner) =>
      ownedBy(owner, balances.transactions).get(id),
    ),
    route("GET /v1/balance_transactions", "balance_transaction[]", transactionFilters, (account, params, _, owner) =>
      page(
        ownedBy(owner, account.balances.transactions),
        transactionsFor(account, params, owner),
        params,
        (row) => row.owner === owner && fits(row.type, params.type),
      ),
    ),

    route("POST /v1/payouts", "payout", payoutParams, (account, params, _, owner) =>
      createManualPayout(account, params, owner),
    ),
    route("POST /v1/payouts/:id/cancel", "payout", noParams, (account, _, id, owner) =>
      cancelPayout(account, ownedBy(owner, account.payouts).get(id)),
    ),
    route("GET /v1/payouts/:id", "payout", noParams, ({ payouts }, _, id, owner) => ownedBy(owner, payouts).get(id)),
    route("GET /v1/payouts", "payout[]", payoutFilters, ({ payouts }, params, _, owner) =>
      page(
        ownedBy(owner, payouts),
        payouts.candidates("owner", owner),
        params,
        (row) => fits(row.status, params.status) && isWithin(startOfDay(row.created), params.arrival_date),
      ),
    ),
  ]),

  route("GET /v1/transfers/:id", "transfer", noParams, (account, _, id) => partOfKind(account, "transfer", id)),
  route("GET /v1/application_fees/:id", "application_fee", noParams, (account, _, id) =>
    partOfKind(account, "application_fee", id),
  ),
];
