import type { z } from "zod";
import { fits, listParams, type Page, page } from "../requests/paging";
import { text } from "../requests/params";
import type { Account } from "../core/account";
import type { Collection } from "../core/collection";
import type { DisputeRecord, RefundRecord, WarningRecord } from "../core/records";

export const chargeFilters = listParams.extend({ charge: text.optional(), payment_intent: text.optional() });

/** Lists refunds, disputes or warnings, which all belong to a charge. */
export function listByCharge<Row extends RefundRecord | DisputeRecord | WarningRecord>(
  account: Account,
  collection: Collection<Row, "payment">,
  params: z.output<typeof chargeFilters>,
): Page<Row> {
  const { charge, payment_intent: payment } = params;
  if (payment) account.payments.get(payment, "payment_intent");
  const rows = collection.candidates("payment", charge ? account.charges.get(charge, "charge").payment : payment);
  return page(collection, rows, params, (row) => fits(row.charge, charge) && fits(row.payment, payment));
}
