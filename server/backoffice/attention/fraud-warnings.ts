import type { FraudWarning } from "@/prisma/generated/client";
import type { MethodSnapshot } from "@/server/core/wallet/model";
import { nullIfUnknown } from "@/server/outside/processor/call";
import type { Context } from "@/server/platform/context";
import { fromJson } from "@/server/platform/database";
import { orNotFound } from "@/server/platform/problems";
import { allOf, sql, type Sql } from "@/server/platform/sql";
import { type Actor, recordAudit } from "@/server/staff/audit";
import type { Scope } from "@/server/staff/scope";
import { methodLabel, type MethodLabel, type Person, PERSON } from "../lists/customer-and-method";
import { ofMerchant } from "../lists/read-list";

export interface FraudWarningRow extends Pick<
  FraudWarning,
  "id" | "kind" | "reason" | "paymentId" | "allocationId" | "createdAt"
> {
  amount: number;
  /** The money is held and not yet taken, so it is released and not refunded. */
  isHeld: boolean;
  customer: Person;
  method: MethodLabel;
}

/** A warning needs attention only while there is money to give back, and no dispute has taken its place. */
export function openWarnings({ merchantId }: Scope): Sql {
  const isOpen = sql`t."isOpen" AND t."dismissedAt" IS NULL`;
  const hasMoney = sql`EXISTS (
    SELECT FROM allocations a WHERE a.id = t."allocationId"
      AND (a.state = 'AUTHORIZED' OR a.state = 'COMPLETED' AND a."capturedAmount" > a."refundedAmount" + a."refundingAmount"))`;
  const isUndisputed = sql`NOT EXISTS (
    SELECT FROM disputes d WHERE d."paymentId" = t."paymentId" AND d."allocationId" = t."allocationId")`;
  return sql`SELECT id, "createdAt" AS at FROM fraud_warnings t WHERE ${allOf([ofMerchant(merchantId), isOpen, hasMoney, isUndisputed])}`;
}

export async function warningRows(ctx: Context, ids: string[]): Promise<FraudWarningRow[]> {
  const warnings = await ctx.db.fraudWarning.findMany({
    where: { id: { in: ids } },
    include: {
      allocation: { select: { method: true, state: true, authorizedAmount: true, capturedAmount: true } },
      payment: { select: { customer: PERSON } },
    },
  });
  return warnings.map(({ allocation, payment, ...warning }) => ({
    ...warning,
    amount: allocation.capturedAmount || allocation.authorizedAmount,
    isHeld: allocation.state === "AUTHORIZED",
    customer: payment.customer,
    method: methodLabel(fromJson<MethodSnapshot>(allocation.method)),
  }));
}

/** Keeps the money. A review is also approved at the processor if that works, though it holds nothing up there. */
export async function dismissWarning(ctx: Context, actor: Actor, { allowed }: Scope, id: string): Promise<void> {
  const warning = orNotFound(await ctx.db.fraudWarning.findFirst({ where: { id, ...allowed } }), "warning");
  const { merchantId, paymentId, kind } = warning;
  const wasOpen = await ctx.db.$transaction(async (tx) => {
    const { count } = await tx.fraudWarning.updateMany({
      where: { id, dismissedAt: null },
      data: { dismissedAt: ctx.clock.now(), nextCheckAt: null },
    });
    const entry = { action: "payment.fraud_warning_dismissed", merchantId, recordType: "payment", recordId: paymentId };
    if (count > 0) await recordAudit(ctx, actor, { ...entry, detail: { kind } }, tx);
    return count > 0 && warning.isOpen;
  });
  if (wasOpen && kind === "REVIEW")
    await nullIfUnknown(ctx, { paymentId }, ctx.processor.approveReview(warning.processorWarningId));
}
