import { sealRequest } from "@/server/outside/processor/stored-request";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { isUuid } from "@/server/platform/ids";
import type { KnownCustomer } from "../customers/identify";
import type { Merchant } from "../merchants/merchants";
import { savedMethodsOf } from "../wallet/lookup";
import { snapshotOf, statusOf } from "../wallet/model";
import type { Refund } from "./model";
import { creditRequestOf } from "./processor-requests";
import { type Refusal, REFUSALS } from "./refusals";
import { insertRefund, type RefundDetails } from "./repository";

export interface Credit {
  paymentMethodId: string;
  amount: number;
}

export async function storeCredit(
  ctx: Context,
  tx: Transaction,
  merchant: Merchant,
  customer: KnownCustomer | null,
  details: RefundDetails,
  credit: Credit,
): Promise<Refund> {
  const now = ctx.clock.now();
  const { paymentMethodId } = credit;
  const [method = null] =
    customer && isUuid(paymentMethodId) ? await savedMethodsOf(tx, customer.id, [paymentMethodId]) : [];
  const checks: [boolean, Refusal][] = [
    [!method, REFUSALS.unknownMethod],
    [method?.type === "BANK_ACCOUNT", REFUSALS.creditToBank],
    [method !== null && statusOf(method, now) !== "ACTIVE", REFUSALS.methodLapsed],
    [credit.amount > merchant.creditLimit, REFUSALS.overCreditLimit],
  ];
  const refusal = checks.find(([fails]) => fails)?.[1];
  const { amount } = credit;
  return insertRefund(
    { ctx, tx, merchant, payment: null, now },
    {
      ...details,
      customerId: customer?.id ?? null,
      method: method && { ...snapshotOf(method), id: method.id },
      ...(refusal ? { refusal, amount } : { allocations: [{ allocationId: null, amount, status: "PENDING" }] }),
    },
    (allocation, mark) => sealRequest(ctx, "credit", { ...creditRequestOf(customer, method, allocation), mark }),
  );
}
