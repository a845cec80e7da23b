import type { Refund as RefundRow, RefundAllocation } from "@/prisma/generated/client";
import type { RefundStatus } from "@/prisma/generated/enums";
import type { Transaction } from "../platform/database";
import type { Agent, Metadata } from "../platform/fields";
import type { Decline } from "../processor/types";
import type { MethodSnapshot } from "../wallet/model";
import type { Refusal } from "./refusals";

export type { RefundStatus };

export type Leg = Omit<RefundAllocation, "error"> & { error: Decline | null };

export type Refund = Omit<RefundRow, "metadata" | "agent" | "method" | "refusal"> & {
  metadata: Metadata;
  agent: Agent | null;
  method: (MethodSnapshot & { id: string | null }) | null;
  refusal: Refusal | null;
  legs: Leg[];
};

export const WITH_LEGS = { legs: { orderBy: { position: "asc" } } } as const;

/** The Json columns hold what this folder wrote. */
export function refundFrom(row: RefundRow & { legs: RefundAllocation[] }): Refund {
  return row as unknown as Refund;
}

export async function loadRefund(tx: Transaction, id: string): Promise<Refund> {
  return refundFrom(await tx.refund.findUniqueOrThrow({ where: { id }, include: WITH_LEGS }));
}

export function statusOfLegs(legs: Pick<Leg, "status">[]): RefundStatus {
  if (legs.some(({ status }) => status === "PENDING")) return "PENDING";
  if (legs.every(({ status }) => status === "FAILED")) return "FAILED";
  return legs.every(({ status }) => status === "COMPLETED") ? "COMPLETED" : "PARTIAL_SUCCESS";
}
