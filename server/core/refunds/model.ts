import type { Refund as RefundRow, RefundAllocation as RefundAllocationRow } from "@/prisma/generated/client";
import type { RefundStatus } from "@/prisma/generated/enums";
import type { Decline } from "@/server/outside/processor/types";
import type { Transaction } from "@/server/platform/database";
import type { Metadata } from "@/server/platform/fields";
import type { Agent } from "../merchants/agent";
import type { Allocation } from "../payments/model";
import type { MethodSnapshot } from "../wallet/model";
import type { LinePart } from "./divide-by-line";
import type { Refusal } from "./refusals";

export type { RefundStatus };

export type RefundAllocation = Omit<RefundAllocationRow, "error" | "lineParts"> & {
  error: Decline | null;
  lineParts: LinePart[] | null;
};

export type Refund = Omit<RefundRow, "metadata" | "agent" | "method" | "refusal"> & {
  metadata: Metadata;
  agent: Agent | null;
  method: (MethodSnapshot & { id: string | null }) | null;
  refusal: Refusal | null;
  allocations: RefundAllocation[];
};

export interface PlannedAllocation {
  paymentAllocation: Allocation;
  amount: number;
  lineParts?: LinePart[];
  /** Set on an allocation that a dispute blocks. It fails, and the other goes ahead. */
  blocked: Refusal | null;
}

export const WITH_ALLOCATIONS = { allocations: { orderBy: { position: "asc" } } } as const;

/** The Json columns hold what this folder wrote. */
export function refundFrom(row: RefundRow & { allocations: RefundAllocationRow[] }): Refund {
  return row as unknown as Refund;
}

export async function loadRefund(tx: Transaction, id: string): Promise<Refund> {
  return refundFrom(await tx.refund.findUniqueOrThrow({ where: { id }, include: WITH_ALLOCATIONS }));
}

export function statusOfAllocations(allocations: Pick<RefundAllocation, "status">[]): RefundStatus {
  if (allocations.some(({ status }) => status === "PENDING")) return "PENDING";
  if (allocations.every(({ status }) => status === "FAILED")) return "FAILED";
  return allocations.every(({ status }) => status === "COMPLETED") ? "COMPLETED" : "PARTIAL_SUCCESS";
}

export function methodOf(paymentAllocation: Allocation | undefined): Refund["method"] {
  return paymentAllocation ? { ...paymentAllocation.method, id: paymentAllocation.paymentMethodId } : null;
}
