import type Stripe from "stripe";
import type { SandboxClient } from "@/testing/sandbox-client";
import { query } from "@/testing/sql";

/** The books are the gateway's tables, the processor's records and the webhooks received, read without the gateway's code. */

export interface PaymentRow {
  id: string;
  merchantId: string;
  merchantTransactionId: string;
  customerId: string;
  description: string | null;
  source: string | null;
  status: string;
  attempt: number;
  amount: number;
  capturedAmount: number;
  refundedAmount: number;
  authorizeCard: boolean;
  channel: string;
  healthcare: { qualified: number; vision: number } | null;
  attention: string | null;
  timeline: { at: string; type: string; attempt: number; paymentAllocationId?: string; detail?: string }[];
}

export interface AllocationRow {
  id: string;
  paymentId: string;
  attempt: number;
  current: boolean;
  topUp: boolean;
  state: string;
  amountToCapture: number | null;
  authorizedAmount: number;
  capturedAmount: number;
  refundedAmount: number;
  refundingAmount: number;
  method: { type: string; healthcareCard?: boolean };
  processorPaymentId: string | null;
}

export interface RefundRow {
  id: string;
  merchantTransactionId: string;
  paymentId: string | null;
  status: string;
  attention: string | null;
}

export interface RefundAllocationRow {
  id: string;
  refundId: string;
  allocationId: string | null;
  amount: number;
  status: string;
  processorRefundId: string | null;
}

export interface SessionRow {
  id: string;
  /** Set on a link. */
  parentId: string | null;
  merchantId: string;
  merchantTransactionId: string | null;
  paymentId: string | null;
  status: string;
  /** Null if it only saves or chooses a method. */
  bill: object | null;
  /** The numbers of the attempts that it began, and of those that its links began. */
  attempts: number[];
  linkAttempts: number[];
}

export interface EventRow {
  id: string;
  merchantId: string;
  name: string;
  resourceId: string;
  body: string;
}

export interface Books {
  payments: PaymentRow[];
  allocations: AllocationRow[];
  refunds: RefundRow[];
  refundAllocations: RefundAllocationRow[];
  disputes: { processorDisputeId: string; status: string }[];
  sessions: SessionRow[];
  /** Oldest first. */
  events: EventRow[];
  intents: Stripe.PaymentIntent[];
  /** Refunds and credits. */
  processorRefunds: Stripe.Refund[];
  chargebacks: Stripe.Dispute[];
  webhooks: { headers: Record<string, string>; body: string }[];
}

async function readList<Item extends { id: string }>(stripe: Stripe, name: string): Promise<Item[]> {
  const items: Item[] = [];
  for (let after = "", hasMore = true; hasMore; after = `&starting_after=${items.at(-1)?.id}`) {
    const page: Stripe.ApiList<Item> = await stripe.rawRequest("GET", `/v1/${name}?limit=100${after}`);
    items.push(...page.data);
    hasMore = page.has_more;
  }
  return items.reverse();
}

export async function readBooks(databaseUrl: string, { stripe, control }: SandboxClient): Promise<Books> {
  const table = (name: string): ReturnType<typeof query> => query(databaseUrl, `SELECT * FROM ${name}`);
  return {
    payments: await table("payments"),
    allocations: await table("allocations ORDER BY attempt, position"),
    refunds: await table("refunds"),
    refundAllocations: await table("refund_allocations"),
    disputes: await table("disputes"),
    sessions: await table("checkout_sessions"),
    events: await table(`events ORDER BY "createdAt", id`),
    intents: await readList(stripe, "payment_intents"),
    processorRefunds: [
      ...(await readList<Stripe.Refund>(stripe, "refunds")),
      ...(await readList<Stripe.Refund>(stripe, "credits")),
    ],
    chargebacks: await readList(stripe, "disputes"),
    webhooks: await control("/webhooks"),
  };
}
