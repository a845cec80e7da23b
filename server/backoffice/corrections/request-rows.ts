import type { ManagerRequest, Prisma } from "@/prisma/generated/client";
import { openNote } from "@/server/core/refunds/staff-notes";
import type { Context } from "@/server/platform/context";
import { sumOf } from "@/server/platform/money";

const MAX_ROWS = 25;

export interface RequestRow extends Pick<
  ManagerRequest,
  "id" | "paymentId" | "amount" | "reason" | "status" | "answeredAt" | "createdAt"
> {
  note: string | null;
  askedBy: string;
  answeredBy: string | null;
  callerName: string | null;
  paymentAmount: number;
  /** What granting it would give back: the amount, less what has been refunded in some other way since it was asked. */
  due: number;
}

const NAME = { select: { name: true } } as const;

/** Newest first. */
export async function requestRows(ctx: Context, where: Prisma.ManagerRequestWhereInput): Promise<RequestRow[]> {
  const refunds = {
    select: { createdAt: true, allocations: { where: { status: { not: "FAILED" } }, select: { amount: true } } },
  } as const;
  const requests = await ctx.db.managerRequest.findMany({
    where,
    orderBy: { createdAt: "desc" },
    take: MAX_ROWS,
    include: {
      askedBy: NAME,
      answeredBy: NAME,
      payment: { select: { amount: true, status: true, customer: NAME, refunds } },
    },
  });
  return requests.map(({ id, paymentId, amount, reason, status, answeredAt, createdAt, payment, ...request }) => {
    const since = payment.refunds
      .filter((refund) => refund.createdAt >= createdAt)
      .flatMap((refund) => refund.allocations);
    const keepsNothing = payment.status === "CANCELLED" || payment.status === "FAILED";
    return {
      id,
      paymentId,
      amount,
      reason,
      status,
      answeredAt,
      createdAt,
      note: openNote(ctx, request.sealedNote),
      askedBy: request.askedBy.name,
      answeredBy: request.answeredBy?.name ?? null,
      callerName: payment.customer.name,
      paymentAmount: payment.amount,
      due: keepsNothing ? 0 : Math.max(0, amount - sumOf(since, (part) => part.amount)),
    };
  });
}
