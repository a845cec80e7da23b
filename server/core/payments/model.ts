import type { Allocation as AllocationRow, Payment as PaymentRow } from "@/prisma/generated/client";
import type { AllocationState, PaymentStatus } from "@/prisma/generated/enums";
import { type Decline, FAULTS, type HealthcareAmounts, type NextAction } from "@/server/outside/processor/types";
import type { Metadata } from "@/server/platform/fields";
import type { Agent } from "../merchants/agent";
import type { Consent } from "../wallet/consent";
import type { MethodExtras, MethodSnapshot, SavePreferences } from "../wallet/model";

export type { AllocationState, PaymentStatus };

export const MAX_ATTEMPTS = 5;
/** Bounds a payment's size, however long a set-up fault lasts. The database holds the sum of the two. */
const MAX_FREE_ATTEMPTS = 95;
export const MAX_CENTS_PER_CARD = 99_999_999;

type Typed<Row, Columns> = Omit<Row, keyof Columns> & Columns;

export type Allocation = Typed<
  AllocationRow,
  {
    method: MethodSnapshot;
    methodExtras: MethodExtras | null;
    saveAs: SavePreferences | null;
    healthcare: HealthcareAmounts | null;
    consent: Consent | null;
    nextAction: NextAction | null;
    error: Decline | null;
    remediation: "CANCELLATION" | "REFUND" | null;
  }
>;

export const TIMELINE_TYPES = [
  "ATTEMPT_STARTED",
  "SECOND_CARD_ADDED",
  "PARTIAL_APPROVAL_ACCEPTED",
  "CAPTURE_REQUESTED",
  "CANCEL_REQUESTED",
  "ALLOCATION_ACTION_REQUIRED",
  "ALLOCATION_AUTHORIZED",
  "ALLOCATION_ACCEPTED",
  "ALLOCATION_CAPTURED",
  "ALLOCATION_RELEASED",
  "ALLOCATION_REFUNDED",
  "ALLOCATION_FAILED",
  "OUTCOME_UNKNOWN",
  "CANCEL_REFUSED",
  "UNDO_FAILED",
  "PAYMENT_AUTHORIZED",
  "PAYMENT_ACCEPTED",
  "PAYMENT_COMPLETED",
  "PAYMENT_FAILED",
  "PAYMENT_CANCELLED",
] as const;

export interface TimelineEntry {
  at: string;
  type: (typeof TIMELINE_TYPES)[number];
  attempt: number;
  paymentAllocationId?: string;
  amount?: number;
  detail?: string;
}

/** Hundredths of a percent, plus cents that are taken once a payment. */
export interface FeeRate {
  basisPoints: number;
  cents: number;
}

export interface AllocationFee {
  allocationId: string;
  feeAmount: number;
  netAmount: number;
}

/** A payment with the allocations of all its attempts, oldest first. */
export type Payment = Typed<
  PaymentRow,
  {
    metadata: Metadata;
    healthcare: HealthcareAmounts | null;
    refundedByLine: number[] | null;
    applicationFeeRate: FeeRate | null;
    agent: Agent | null;
    timeline: TimelineEntry[];
    allocations: Allocation[];
    /** What its charges cost, as far as that is known. It is read with the payment, and never written with it. */
    fees?: AllocationFee[];
    /** Never stored. In the working copy that begins an attempt, the digests of its checkout session and of its parent. */
    begunIn?: string[];
  }
>;

export function currentAllocations(payment: Payment): Allocation[] {
  return payment.allocations.filter((allocation) => allocation.current);
}

/** A call has been recorded as intended, and its outcome has not. */
export function awaitsProcessor({ state }: Pick<Allocation, "state">): boolean {
  return state.endsWith("_INITIALIZED");
}

export function awaitsMicrodeposits(payment: Payment): boolean {
  return currentAllocations(payment).some(({ nextAction }) => nextAction?.type === "VERIFY_WITH_MICRODEPOSITS");
}

/** `payment` must be a working copy. */
export function addToTimeline(
  payment: Payment,
  now: Date,
  entry: Omit<TimelineEntry, "at" | "attempt"> & { attempt?: number },
): void {
  payment.timeline.push({ at: now.toISOString(), attempt: payment.attempt, ...entry });
}

/** A copy whose own fields, allocations' fields and timeline can be changed without touching the original. */
export function workingCopy(payment: Payment): Payment {
  return {
    ...payment,
    timeline: [...payment.timeline],
    allocations: payment.allocations.map((allocation) => ({ ...allocation })),
  };
}

export function moveTo(allocation: Allocation, state: AllocationState, now: Date): void {
  Object.assign(allocation, { state, stateChangedAt: now, misses: 0, nextAction: null });
}

export function canCancel(payment: Payment): boolean {
  return payment.status === "AUTHORIZED" || payment.status === "ACCEPTED" || awaitsMicrodeposits(payment);
}

/**
 * Whether one call both authorizes and captures. A shopper can walk away from 3-D Secure and approve it later, so their
 * card is always held first. So is a card that may be approved in part.
 */
export function capturesAtOnce(
  payment: Pick<Payment, "authorizeCard" | "shopperPresent" | "partialPosition">,
  allocationCount: number,
): boolean {
  return allocationCount === 1 && !payment.authorizeCard && !payment.shopperPresent && payment.partialPosition === null;
}

/** Whether nothing is paid or under way, and the merchant has not called the payment off. It may have no attempts left. */
export function isUnpaid({ status, abandonedAt }: Payment): boolean {
  return status === "FAILED" || (status === "CANCELLED" && abandonedAt !== null);
}

/** Where the current attempt's failure lies, unless an issuer declined. */
export function faultOf(payment: Payment): Decline["fault"] {
  const faults = currentAllocations(payment).map(({ error }) => error?.fault);
  return FAULTS.find((fault) => faults.includes(fault));
}

/** An attempt that only a set-up fault failed has its number, but is not one of the five. */
export function attemptsLeft({ attempt, allocations }: Pick<Payment, "attempt" | "allocations">): number {
  const failed = allocations.filter(({ error }) => error);
  const free = new Set(failed.map((allocation) => allocation.attempt));
  for (const allocation of failed) if (allocation.error?.fault !== "SETUP") free.delete(allocation.attempt);
  return MAX_ATTEMPTS - attempt + Math.min(free.size, MAX_FREE_ATTEMPTS);
}

/** When, and under which number, the current attempt began. A declined top-up raises `attempt`, but begins nothing. */
export function lastAttemptStart({ timeline }: Payment): TimelineEntry | undefined {
  return timeline.findLast(({ type }) => type === "ATTEMPT_STARTED");
}
