import { randomUUID } from "node:crypto";
import type { KnownCustomer } from "@/server/core/customers/identify";
import type { ApiCaller } from "@/server/core/merchants/api-caller";
import type { Merchant } from "@/server/core/merchants/merchants";
import { resolveAllocations } from "@/server/core/payments/allocations";
import { draftAttempt } from "@/server/core/payments/attempt";
import { readBill } from "@/server/core/payments/bill";
import { commitPayment } from "@/server/core/payments/engine/commit";
import { drivePayment } from "@/server/core/payments/engine/drive";
import type { Payment } from "@/server/core/payments/model";
import type { AllocationRequest, Bill, BillRequest } from "@/server/core/payments/requests";
import type { Consent } from "@/server/core/wallet/consent";
import { merchantPayer, type Payer } from "@/server/core/wallet/payer";
import type { InlineMethod } from "@/server/core/wallet/requests";
import { type Clock, SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { linesOf } from "./lines";
import type { DemoPayer, PlannedPayment } from "./plan";

/** All that is needed to make one planned payment. The clock of `ctx` is set back to the payment's time. */
export interface SeedContext {
  ctx: Context;
  caller: ApiCaller;
  payer: DemoPayer;
  customer: KnownCustomer;
  planned: PlannedPayment;
  /** The ids under which the payer's two cards were saved. */
  wallet: (string | null | undefined)[];
  /** Moves the clock on, but never past the present. */
  wait(durationMs: number): void;
}

export function backDated(real: Context, start: Date): Pick<SeedContext, "ctx" | "wait"> {
  let behindMs = real.clock.now().getTime() - start.getTime();
  const clock: Clock = { ...real.clock, now: () => new Date(real.clock.now().getTime() - behindMs) };
  // Nobody is e-mailed a receipt for the past.
  const settings = { ...real.settings, mail: null };
  return {
    ctx: { ...real, clock, settings },
    wait: (durationMs) => void (behindMs = Math.max(0, behindMs - durationMs)),
  };
}

export function demoCaller(merchant: Merchant): ApiCaller {
  return { merchant, source: "demo", waitMs: 30 * SECOND_MS };
}

/** For what a shopper's browser, or a person in the processor's own dashboard, would do. */
export async function postToSandbox(
  ctx: Context,
  path: string,
  body: string | URLSearchParams,
): Promise<{ id: string }> {
  const { apiUrl, secretKey, publishableKey } = ctx.settings.stripe;
  const headers = { Authorization: `Bearer ${path === "/v1/payment_methods" ? publishableKey : secretKey}` };
  const reply = await fetch(new URL(path, apiUrl), { method: "POST", headers, body });
  if (!reply.ok) throw new Error(`The sandbox refused ${path}: ${await reply.text()}`);
  return JSON.parse((await reply.text()) || "{}");
}

export async function typedCard(
  { ctx, payer }: SeedContext,
  number: string,
  more: Record<string, string> = {},
): Promise<InlineMethod> {
  const card = {
    type: "card",
    "card[number]": number,
    "card[exp_month]": String(1 + (Number(number.slice(-2)) % 12)),
    "card[exp_year]": String(ctx.clock.now().getUTCFullYear() + 2 + (Number(number.slice(-1)) % 3)),
    "billing_details[name]": payer.customer.name,
  };
  const { id } = await postToSandbox(ctx, "/v1/payment_methods", new URLSearchParams({ ...card, ...more }));
  return { vendorPaymentMethodId: id };
}

/** One of the payer's own two cards, saved the first time that it pays, or a method for this payment alone. */
export type Tender = 0 | 1 | InlineMethod;

async function allocationOf(seed: SeedContext, tender: Tender, amount: number): Promise<AllocationRequest> {
  if (typeof tender !== "number") return { amount, paymentMethod: tender };
  const paymentMethodId = seed.wallet[tender];
  if (paymentMethodId) return { amount, paymentMethodId };
  const marks = tender === 0 ? { default: true } : { nickname: "HSA", paymentMethodDetails: { healthcareCard: true } };
  return {
    amount,
    paymentMethod: { ...(await typedCard(seed, seed.payer.cards[tender])), savePaymentMethod: true, ...marks },
  };
}

export const GINA = { userId: "gtorres", firstName: "Gina", lastName: "Torres", isAccessVerified: true };
/** He works in the merchant's own software, and has no login. */
const DEVON = { userId: "dpark", firstName: "Devon", lastName: "Park", isAccessVerified: true };

function consentOf({ ctx, caller, payer }: SeedContext): Consent {
  return {
    merchantConsentText: `I, ${payer.customer.name}, authorize ${caller.merchant.name} to debit my bank account once for this payment.`,
    collectionTimestamp: ctx.clock.now().toISOString(),
    collectionDetails: {
      type: "WEB",
      web: { ipAddress: "203.0.113.24", userAgent: "Mozilla/5.0 (iPhone) Safari/605.1" },
    },
  };
}

/** Pays through the engine, as the API and the checkout do. With two tenders, the first takes the eligible part. */
export async function pay(
  seed: SeedContext,
  tenders: Tender[],
  terms: Partial<BillRequest & Pick<Bill, "reference">> = {},
  failed: Payment | null = null,
): Promise<Payment> {
  const { ctx, caller, customer, planned } = seed;
  const { amount, description, merchantTransactionId, channel } = planned;
  const eligible = Math.round(amount * 0.006) * 100;
  const amounts = tenders.length > 1 ? [eligible, amount - eligible] : [amount];
  const hasLines = tenders.length > 1 || (planned.scenario === "sale" && planned.ordinal % 3 === 0);
  const bill = {
    amount,
    description,
    merchantTransactionId,
    authorizeCard: false,
    partialAuthorization: false,
    metadata: { store: "Maple Street", order: randomUUID().slice(0, 8) },
    ...(hasLines && { lineItems: linesOf(ctx, seed.payer, planned, amounts[0] ?? amount) }),
    ...terms,
  };
  const holder = { merchant: caller.merchant, customer, payer: payerOf(planned) };
  const requests = await Promise.all(tenders.map((tender, index) => allocationOf(seed, tender, amounts[index] ?? 0)));

  const order = {
    ...holder,
    bill: readBill(ctx, bill),
    channel,
    authRequired: true,
    consent: consentOf(seed),
    source: caller.source,
    askOnPartialApproval: false,
  };
  const recorded = await commitPayment(
    ctx,
    failed,
    draftAttempt(ctx, order, await resolveAllocations(ctx, holder, requests), failed),
  );
  if (!recorded) throw new Error(`The demo payment ${merchantTransactionId} was made twice`);
  const payment = await drivePayment(ctx, recorded);
  payment.allocations.slice(-tenders.length).forEach(({ paymentMethodId }, index) => {
    const tender = tenders[index];
    if (typeof tender === "number") seed.wallet[tender] = paymentMethodId;
  });
  return payment;
}

function payerOf({ channel, scenario, ordinal, amount }: PlannedPayment): Payer {
  const agent = amount % 3 === 0 && scenario !== "voided" ? DEVON : GINA;
  const isTypedByAgent = channel === "WEBFORM" && scenario === "sale" && ordinal % 2 === 0;
  if (channel === "TEXT" || channel === "EMAIL") return { kind: "LINK", sentBy: agent };
  if (channel === "TELEPHONIC_ENTRY" || isTypedByAgent) return { kind: "AGENT", agent };
  return channel === "API" ? merchantPayer() : { kind: "SHOPPER" };
}
