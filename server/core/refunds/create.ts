import { requireProcessor } from "@/server/outside/processor/call";
import { plainDecline } from "@/server/outside/processor/errors";
import { sealRequest } from "@/server/outside/processor/stored-request";
import type { Mark } from "@/server/outside/processor/types";
import type { Context } from "@/server/platform/context";
import { lockNames, type Transaction } from "@/server/platform/database";
import { MAX_CENTS, sumOf } from "@/server/platform/money";
import { invalidField, Problem } from "@/server/platform/problems";
import { workAndWait } from "@/server/platform/wait";
import { refreshContact } from "../customers/contact";
import { findAndMergeCustomer } from "../customers/customers";
import { identifiersOf } from "../customers/identify";
import { confirmChecked } from "../install/restore-check";
import type { ApiCaller } from "../merchants/api-caller";
import type { Merchant } from "../merchants/merchants";
import { currentAllocations } from "../payments/model";
import { lockAndLoadPayment } from "../payments/refunded-amounts";
import { type Credit, storeCredit } from "./credit";
import { driveRefund } from "./engine";
import { type RefundableLine, refundableLines } from "./line-balances";
import { refuseRepeatOfLostRefund } from "./lost-in-restore";
import { loadRefund, methodOf, type Refund, type RefundAllocation } from "./model";
import { planRefund } from "./plan";
import { refundRequestOf } from "./processor-requests";
import { findRefundByTransaction } from "./queries";
import { REFUSALS } from "./refusals";
import { insertRefund, type RefundDetails } from "./repository";
import type { RefundRequest } from "./requests";
import { sealNote } from "./staff-notes";
import { failureOf, type RefundView, viewOfRefund } from "./view";

/**
 * Checks that the request names either a payment or a card. Returns the credit to that card, or null for a payment's
 * refund.
 */
function readTarget(merchant: Merchant, request: RefundRequest): Credit | null {
  const allocations = request.refundAllocations ?? [];
  const paymentMethodId =
    request.paymentMethodId ?? allocations.find((allocation) => allocation.paymentMethodId)?.paymentMethodId;
  if (!paymentMethodId && !request.paymentId)
    throw invalidField("/paymentId", "paymentId or paymentMethodId is required", "required");
  if (paymentMethodId && request.paymentId) {
    const both =
      "Either paymentId or paymentMethodId should be provided. The request has both paymentId and paymentMethodId";
    throw invalidField("/paymentId", both, "mismatch");
  }
  if (request.refundAllocations?.length === 0 && request.paymentId && !request.amount && !request.lineItems)
    throw invalidField(
      "/refundAllocations",
      "refundAllocations is empty. To refund all that remains, leave it out",
      "wrong_length",
    );
  if (request.lineItems && (paymentMethodId || allocations.length > 0 || request.amount !== undefined))
    throw invalidField(
      "/lineItems",
      "lineItems goes with paymentId, in place of amount and refundAllocations",
      "mismatch",
    );
  const allocationsTotal =
    allocations.length > 0 && allocations.every(({ amount }) => amount)
      ? sumOf(allocations, ({ amount }) => amount ?? 0)
      : undefined;
  const disagrees =
    request.amount !== undefined &&
    allocations.length > 0 &&
    (allocationsTotal ?? (paymentMethodId && request.amount)) !== request.amount;
  if (disagrees)
    throw invalidField("/amount", "amount must equal the sum of the amounts of refundAllocations", "mismatch");
  if (!paymentMethodId) {
    if (
      allocations[1]?.paymentAllocationId &&
      allocations[0]?.paymentAllocationId === allocations[1].paymentAllocationId
    ) {
      throw invalidField("/refundAllocations", "refundAllocations must not name an allocation twice");
    }
    return null;
  }
  const amount = allocationsTotal ?? request.amount;
  if (amount === undefined)
    throw invalidField("/amount", "When paymentMethodId is present, amount is required", "required");
  if (identifiersOf(merchant, request.customer).length === 0) {
    throw invalidField(
      "/customer",
      "When paymentMethodId is present, customer should contain hsid, enterpriseId or metadata",
      "required",
    );
  }
  if (allocations.length > 1)
    throw invalidField("/refundAllocations", "refundAllocations must have one item for a credit", "wrong_length");
  return { paymentMethodId, amount };
}

function centsAsked({ amount, refundAllocations = [], lineItems }: RefundRequest, lines: RefundableLine[]): number {
  if (!lineItems) return amount ?? sumOf(refundAllocations, (allocation) => allocation.amount ?? 0);
  const asked = sumOf(lineItems, (item) => item.amount ?? lines.find(({ id }) => id === item.id)?.left ?? 0);
  // A payment that cannot be refunded is refused before its lines are checked, and their sum could overflow the column.
  return Math.min(asked, MAX_CENTS);
}

async function storePaymentRefund(
  ctx: Context,
  tx: Transaction,
  merchant: Merchant,
  request: RefundRequest,
  details: RefundDetails,
): Promise<Refund> {
  const own = await tx.payment.findUnique({
    where: { id: request.paymentId, merchantId: merchant.id },
    select: { id: true },
  });
  const payment = own && (await lockAndLoadPayment(tx, own.id));
  const disputes = own ? await tx.dispute.findMany({ where: { paymentId: own.id } }) : [];
  const lines = payment && request.lineItems ? await refundableLines(ctx, tx, payment) : [];
  const plan = payment ? planRefund(payment, disputes, request, lines) : REFUSALS.notRefundable;
  const write = { ctx, tx, merchant, payment, now: ctx.clock.now() };
  const withCustomer = { ...details, customerId: payment?.customerId ?? null };
  if (!Array.isArray(plan)) {
    return insertRefund(write, {
      ...withCustomer,
      method: payment && methodOf(currentAllocations(payment)[0]),
      refusal: plan,
      amount: centsAsked(request, lines),
    });
  }
  // Staff have the payment's refunds before their eyes.
  if (payment && !details.staffReason)
    await refuseRepeatOfLostRefund(
      tx,
      payment.id,
      sumOf(plan, ({ amount }) => amount),
    );
  const allocations = plan.map(({ paymentAllocation, amount, blocked, lineParts = null }) => ({
    lineParts,
    allocationId: paymentAllocation.id,
    amount,
    status: blocked ? ("FAILED" as const) : ("PENDING" as const),
    error:
      blocked &&
      plainDecline(blocked === REFUSALS.inDispute ? "refund_disputed_payment" : "charge_disputed", blocked.detail),
  }));
  const sealRequestOf =
    payment &&
    ((allocation: RefundAllocation, mark: Mark): string =>
      sealRequest(ctx, "refund", { ...refundRequestOf(payment, details, allocation), mark }));
  return insertRefund(
    write,
    { ...withCustomer, method: methodOf(plan[0]?.paymentAllocation), allocations },
    sealRequestOf,
  );
}

/**
 * Sends the refund in the background, and returns it once each allocation has the processor's reply, or `waitMs` has
 * passed.
 */
async function sendAndWait(ctx: Context, stored: Refund, waitMs: number): Promise<Refund> {
  if (stored.status !== "PENDING") return stored;
  return workAndWait(ctx, waitMs, {
    name: "Sending a refund",
    stored,
    work: () => driveRefund(ctx, stored, "send"),
    read: () => loadRefund(ctx.db, stored.id),
    isBusy({ status, allocations }) {
      const pending = allocations.filter((allocation) => allocation.status === "PENDING");
      // A refund and its allocations are read by two statements, and the outcome can be committed between them.
      const isStale = status === "PENDING" && pending.length === 0;
      return isStale || pending.some(({ processorRefundId }) => !processorRefundId);
    },
  });
}

/** An older release that runs beside this one locks the id as it was sent, so that is locked as well as its key. */
async function lockTransactionId(tx: Transaction, merchantId: string, sent: string): Promise<void> {
  const keys = await tx.$queryRaw<{ key: string }[]>`SELECT transaction_key(${sent}) AS key`;
  const names = new Set([sent, ...keys.map(({ key }) => key)]);
  await lockNames(
    tx,
    [...names].map((name) => `refund ${merchantId} ${name}`),
  );
}

/** Refunds a payment, or credits a saved card. A refund that fails is stored, announced, and thrown as a `Problem`. */
export async function createRefund(
  ctx: Context,
  { merchant, source, waitMs, audit, refundedBy }: ApiCaller,
  request: RefundRequest,
): Promise<RefundView> {
  const credit = readTarget(merchant, request);
  const merchantTransactionId = request.merchantTransactionId ?? request.merchantRefundId;
  if (!merchantTransactionId)
    throw invalidField("/merchantTransactionId", "merchantTransactionId is required", "required");
  if (credit && !ctx.processor.capabilities.credits) {
    throw new Problem("feature-off", "The processor cannot credit a card without a payment. Refund a payment instead.");
  }
  await confirmChecked(ctx);
  requireProcessor(ctx);
  // A payment's refund needs no customer, but one whose identifiers contradict is refused as on every other route.
  const customer = await findAndMergeCustomer(ctx, merchant, request.customer, source);
  const details = {
    merchantTransactionId,
    source,
    reason: request.reason ?? null,
    metadata: request.metadata ?? {},
    agent: request.agent ?? null,
    staffId: refundedBy?.staffId ?? null,
    staffReason: refundedBy?.reason ?? null,
    sealedNote: sealNote(ctx, refundedBy?.note),
  };

  const { refund, isDuplicate } = await ctx.db.$transaction(async (tx) => {
    await lockTransactionId(tx, merchant.id, merchantTransactionId);
    const existing = await findRefundByTransaction(tx, merchant.id, merchantTransactionId);
    if (existing && existing.status !== "FAILED") return { refund: existing, isDuplicate: true };
    const storing = credit
      ? storeCredit(ctx, tx, merchant, customer, details, credit)
      : storePaymentRefund(ctx, tx, merchant, request, details);
    const stored = await storing;
    if (!stored.refusal) await audit?.(tx, stored);
    return { refund: stored, isDuplicate: false };
  });

  if (customer && customer.id === refund.customerId && !isDuplicate && !refund.refusal)
    await refreshContact(ctx, customer, request.customer);
  const current = isDuplicate ? refund : await sendAndWait(ctx, refund, waitMs);
  const data = await viewOfRefund(ctx, merchant, current);
  if (isDuplicate) throw new Problem("duplicate-refund", undefined, { data });
  const failure = current.status === "FAILED" && failureOf(current);
  if (failure) throw new Problem(failure.problem, failure.detail, { data });
  return data;
}
