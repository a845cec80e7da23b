import type { PatientBill } from "@/prisma/generated/client";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { formatDollars, sumOf } from "@/server/platform/money";
import { orNotFound, Problem } from "@/server/platform/problems";
import { areOneCustomer } from "../customers/survivors";
import { type Merchant, minimumChargeOf } from "../merchants/merchants";
import { currentAllocations, type Payment } from "../payments/model";
import { balanceProblem, eligibleLeftOf, requirePayable } from "./part-payment";
import { lockBill } from "./queries";

/** Only a marked card is refused. `pays_as_hsa_card` in the migrations also counts one that behaves like it. */
function reservedOnHsa(payment: Payment): number {
  return sumOf(currentAllocations(payment), ({ method, authorizedAmount, amount }) =>
    method.healthcareCard ? authorizedAmount || amount : 0,
  );
}

function requireEligible(bill: PatientBill, more: number): void {
  const left = eligibleLeftOf(bill);
  if (left !== null && more > left)
    throw new Problem("above-eligible-amount", `HSA/FSA cards can pay ${formatDollars(left)} more of this bill`);
}

/** The bill's sums do not include this write yet, because they are counted at the commit. */
export async function admitToBill(
  ctx: Context,
  tx: Transaction,
  merchant: Merchant,
  before: Payment | null,
  payment: Payment,
): Promise<void> {
  const bill = orNotFound(await lockBill(tx, merchant.id, payment.billId ?? ""), "bill");
  const minimumCharge = minimumChargeOf(ctx, merchant);
  const isTopUp = before?.status === "PENDING";
  if (isTopUp) {
    // The whole payment is reserved already, but the bill may have been lowered or voided since.
    const isOverdrawn = bill.paidAmount + bill.creditAmount + bill.pendingAmount > bill.amount;
    if (isOverdrawn || bill.voidedAt) throw balanceProblem(bill, minimumCharge);
  } else requirePayable(bill, minimumCharge, payment.amount);
  requireEligible(bill, reservedOnHsa(payment) - (isTopUp ? reservedOnHsa(before) : 0));
  // A session has the bill's own customer, and a retry has the first attempt's.
  const namesCustomer = !before && payment.payer === "MERCHANT" && bill.identified;
  if (namesCustomer && !(await areOneCustomer(tx, bill.customerId, payment.customerId)))
    throw new Problem("transaction-conflict", "This merchantTransactionId belongs to another customer's bill");
}
