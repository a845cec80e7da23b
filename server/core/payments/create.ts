import { requireProcessor } from "@/server/outside/processor/call";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { retryOnConflict } from "@/server/platform/retry-on-conflict";
import { refreshContact } from "../customers/contact";
import { customerById, findOrCreateCustomer, mayStandFor } from "../customers/customers";
import { identifiersOf, type KnownCustomer } from "../customers/identify";
import { areOneCustomer } from "../customers/survivors";
import { requireChecked } from "../install/restore-check";
import type { ApiCaller } from "../merchants/api-caller";
import type { Merchant } from "../merchants/merchants";
import type { PaymentMethod } from "../wallet/model";
import { merchantPayer } from "../wallet/payer";
import { resolveAllocations } from "./allocations";
import { type AttemptRequest, draftAttempt } from "./attempt";
import { readBill } from "./bill";
import { readCardTerms } from "./card-terms";
import { commitPayment, type Committed } from "./engine/commit";
import { driveAndWait, PAYMENT_BUSY } from "./engine/drive";
import { loadRequestContext, type RequestContext } from "./load-request-context";
import { attemptsLeft, type Payment } from "./model";
import { problemWith } from "./problems";
import type { Bill, PaymentRequest } from "./requests";

const MAX_TRIES = 5;

export function requireSplitTender(merchant: Merchant): void {
  if (!merchant.splitTender) throw new Problem("feature-off", "Split tender is not turned on for this merchant");
}

/** Guests cannot be told apart, so any guest may repeat a guest's payment. An empty id is a customer not yet stored. */
export async function isSameCustomer(
  ctx: Context,
  payment: Payment,
  customer: Pick<KnownCustomer, "id" | "guest">,
): Promise<boolean> {
  if (customer.id === payment.customerId) return true;
  const isEachAGuest = customer.guest && (await customerById(ctx, payment.customerId)).guest;
  if (!customer.guest && customer.id && (await areOneCustomer(ctx.db, customer.id, payment.customerId))) return true;
  return isEachAGuest || mayStandFor(ctx, payment.customerId, customer.id);
}

export function otherCustomersPayment(ctx: Context, payment: Payment, merchant: Merchant): Problem {
  return problemWith(
    ctx,
    payment,
    merchant,
    "transaction-conflict",
    "This merchantTransactionId belongs to another customer's payment",
  );
}

async function checkRepeat(
  ctx: Context,
  merchant: Merchant,
  request: PaymentRequest,
  existing: Payment,
  known: KnownCustomer | null,
): Promise<void> {
  const isGuest = identifiersOf(merchant, request.customer).length === 0;
  const customer = known ?? { id: "", guest: isGuest };
  if (!(await isSameCustomer(ctx, existing, customer))) throw otherCustomersPayment(ctx, existing, merchant);
  if (existing.status !== "FAILED" && existing.amount !== request.amount) {
    throw problemWith(
      ctx,
      existing,
      merchant,
      "transaction-conflict",
      "This merchantTransactionId belongs to a payment of another amount",
    );
  }
}

async function customerOf(
  ctx: Context,
  merchant: Merchant,
  request: PaymentRequest,
  known: KnownCustomer | null,
): Promise<KnownCustomer> {
  if (request.paymentAllocations.every(({ paymentMethod }) => paymentMethod)) {
    return findOrCreateCustomer(ctx, merchant, request.customer);
  }
  if (!known) throw new Problem("unknown-customer");
  return known;
}

function mayBeDebit({ paymentAllocations: [only, second] }: PaymentRequest, methods: PaymentMethod[]): boolean {
  if (second) return false;
  return only?.paymentMethod ? only.paymentMethod.type !== "CARD" : methods[0]?.type === "BANK_ACCOUNT";
}

async function beginAttempt(
  ctx: Context,
  apiCaller: ApiCaller,
  request: PaymentRequest,
  bill: Bill,
  { existing: failed, customer, methods }: RequestContext,
): Promise<Committed | null> {
  const { merchant, source } = apiCaller;
  const { paymentAllocations: allocations, agent, consent = null } = request;
  // The card terms are checked first where possible, so that a bad field is reported before a missing customer or
  // method.
  const cardTerms = mayBeDebit(request, methods) ? undefined : readCardTerms(ctx, bill);
  if (allocations.length > 1) {
    requireSplitTender(merchant);
    if (allocations.some(({ paymentMethod }) => paymentMethod)) {
      throw new Problem(
        "method-unusable",
        "A split takes two saved cards. Save each first, or use a checkout session.",
      );
    }
  }
  requireProcessor(ctx);
  const owner = { merchant, payer: merchantPayer(agent), customer: await customerOf(ctx, merchant, request, customer) };
  const allocationsToCharge = await resolveAllocations(ctx, owner, allocations, methods);
  // Before the payment is stored, so that its receipt goes to the new address. A token's payment has done this already.
  if (customer && methods.length > 0) await refreshContact(ctx, customer, request.customer);
  const attempt: AttemptRequest = {
    ...owner,
    bill,
    cardTerms,
    consent,
    source,
    channel: "API",

    askOnPartialApproval: false,
  };
  return commitPayment(ctx, failed, draftAttempt(ctx, attempt, allocationsToCharge, failed));
}

/** Pays once per merchantTransactionId. A repeat returns the payment as it is, unless it has failed: then it is the next attempt. */
export async function createPayment(ctx: Context, apiCaller: ApiCaller, request: PaymentRequest): Promise<Payment> {
  const { merchant, waitMs } = apiCaller;
  const bill = readBill(ctx, request);
  await requireChecked(ctx);
  const first = await loadRequestContext(ctx, apiCaller, request);
  return retryOnConflict(MAX_TRIES, PAYMENT_BUSY, async (isRetry) => {
    const requestContext = isRetry ? await loadRequestContext(ctx, apiCaller, request) : first;
    const { existing, customer } = requestContext;
    if (existing) {
      await checkRepeat(ctx, merchant, request, existing, customer);
      // A concurrent request that lost the race to begin an attempt gets that attempt's outcome, and does not use up
      // another.
      const isRepeat = existing.status !== "FAILED" || existing.attempt !== first.existing?.attempt;
      if (isRepeat) return driveAndWait(ctx, { payment: existing, begun: [] }, waitMs);
      if (attemptsLeft(existing) <= 0) throw problemWith(ctx, existing, merchant, "attempts-used-up");
    }
    const committed = await beginAttempt(ctx, apiCaller, request, bill, requestContext);
    return committed && driveAndWait(ctx, committed, waitMs);
  });
}
