import { requireChecked } from "@/server/core/install/restore-check";
import { nullIfUnknown, type SendMode } from "@/server/outside/processor/call";
import type { Context } from "@/server/platform/context";
import { holdingLease } from "@/server/platform/lease";
import { retryOnConflict } from "@/server/platform/retry-on-conflict";
import { workAndWait } from "@/server/platform/wait";
import { type Allocation, awaitsProcessor, currentAllocations, type Payment, workingCopy } from "../model";
import { loadPayment } from "../repository";
import { isOpen } from "./apply-decision";
import { commitPayment, type Committed, type TransactionHook } from "./commit";
import { callProcessor } from "./processor-calls";
import { applyProcessorResult, type ProcessorResult } from "./processor-results";

/** The longest run is authorize, capture, release and refund. Anything beyond this bound is left to the sweep. */
const MAX_ROUNDS = 8;
const MAX_TRIES = 50;
export const PAYMENT_BUSY = "The payment is being changed by other requests. Try again.";

/** Changes a working copy, or returns false to leave the payment alone. It is called again, on a fresh copy, after a lost race. */
export type PaymentChange = (draft: Payment, now: Date) => boolean;

export async function changePayment(
  ctx: Context,
  known: Payment,
  apply: PaymentChange,
  hook?: TransactionHook,
): Promise<Committed> {
  return retryOnConflict(MAX_TRIES, PAYMENT_BUSY, async (isRetry) => {
    const payment = isRetry ? await loadPayment(ctx.pool, known.id) : known;
    const draft = workingCopy(payment);
    return apply(draft, ctx.clock.now()) ? commitPayment(ctx, payment, draft, hook) : { payment, begun: [] };
  });
}

/**
 * A processor result is applied only if its allocation has not changed since the call was made, because another process
 * may have stored a newer one. A rollback's refund can fail without a change of state, so there a failed call since
 * then counts as a change too.
 */
function isUnchanged(latest: Allocation, atCall: Allocation): boolean {
  if (latest.id !== atCall.id || latest.state !== atCall.state) return false;
  if (latest.state !== "REFUND_INITIALIZED") return true;
  return latest.misses === atCall.misses && latest.stateChangedAt.getTime() === atCall.stateChangedAt.getTime();
}

function commitResults(ctx: Context, payment: Payment, results: [Allocation, ProcessorResult][]): Promise<Committed> {
  return changePayment(ctx, payment, (draft, now) => {
    const applicable = results.flatMap(([atCall, result]) => {
      const allocation = draft.allocations.find((each) => isUnchanged(each, atCall));
      return allocation ? [{ allocation, result }] : [];
    });
    for (const { allocation, result } of applicable) applyProcessorResult(draft, allocation, result, now);
    return applicable.length > 0 || results.length === 0;
  });
}

async function callAndCommit(
  ctx: Context,
  payment: Payment,
  allocations: Allocation[],
  mode: Exclude<SendMode, "read-only">,
): Promise<Committed> {
  const calls = Promise.all(
    allocations.map(async (atCall): Promise<[Allocation, ProcessorResult]> => {
      const call = callProcessor(ctx, payment, atCall, mode);
      return [atCall, (await nullIfUnknown(ctx, { paymentId: payment.id }, call)) ?? { kind: "unknown" }];
    }),
  );
  return commitResults(ctx, payment, await holdingLease(ctx, "payments", payment.id, calls));
}

/** Record, call, record: makes the calls just begun, in parallel, and goes on for as long as their results lead to more. */
export async function drivePayment(ctx: Context, committed: Committed): Promise<Payment> {
  let { payment, begun } = committed;
  for (let count = 0; count < MAX_ROUNDS && begun.length > 0; count++) {
    const due = new Set(begun);
    ({ payment, begun } = await callAndCommit(
      ctx,
      payment,
      payment.allocations.filter(({ id }) => due.has(id)),
      "send",
    ));
  }
  return payment;
}

interface CheckOptions {
  /** Checks these allocations only, even if they are thought to be finished. */
  only?: (allocation: Allocation) => boolean;
  force?: boolean;
}

/**
 * Checks each open allocation with the processor, and drives the payment on from the results. Safe to call at any time.
 */
export async function checkPayment(
  ctx: Context,
  paymentId: string,
  { only, force }: CheckOptions = {},
): Promise<Payment> {
  await requireChecked(ctx);
  const payment = await loadPayment(ctx.pool, paymentId);
  const allocations = payment.allocations.filter(only ?? ((allocation) => isOpen(allocation, ctx.clock.now())));
  return drivePayment(ctx, await callAndCommit(ctx, payment, allocations, force ? "force" : "resend"));
}

/** A processor call has no outcome yet, as opposed to the payment being finished or waiting for a person. */
export function isBusy(payment: Payment): boolean {
  return currentAllocations(payment).some(awaitsProcessor);
}

/** Drives the payment in the background, and returns it as it stands once it is at rest or `waitMs` has passed. */
export function driveAndWait(ctx: Context, committed: Committed, waitMs: number): Promise<Payment> {
  return workAndWait(ctx, waitMs, {
    name: "Driving a payment",
    stored: committed.payment,
    work: () => drivePayment(ctx, committed),
    read: () => loadPayment(ctx.pool, committed.payment.id),
    isBusy,
  });
}
