import type { DeliveryStatus } from "@/prisma/generated/enums";
import type { Payment, TimelineEntry } from "@/server/core/payments/model";
import type { Context } from "@/server/platform/context";
import type { DisputeRow } from "../disputes/list";
import type { RefundRow } from "../refunds/list";

/** One line of a payment's timeline. `by` is the member of staff who asked for it. */
export type TimelineItem = { at: Date } & (
  | { about: "payment"; entry: TimelineEntry; by?: string }
  | { about: "refund"; id: string; by?: string }
  | { about: "dispute"; id: string; status: DisputeRow["status"] }
  | { about: "webhook"; id: string; name: string; status: DeliveryStatus; failures: number }
);

const ACTION_FOR_ENTRY: Partial<Record<TimelineEntry["type"], string[]>> = {
  CAPTURE_REQUESTED: ["payment.captured"],
  CANCEL_REQUESTED: ["payment.cancelled", "payment.voided"],
};

async function webhooksAbout(ctx: Context, ids: string[]): Promise<TimelineItem[]> {
  const events = await ctx.db.event.findMany({
    where: { resourceId: { in: ids } },
    orderBy: { id: "asc" },
    select: { name: true, createdAt: true, deliveries: { select: { id: true, status: true, failures: true } } },
  });
  return events.flatMap(({ name, createdAt, deliveries }) =>
    deliveries.map(({ id, ...state }) => ({
      about: "webhook" as const,
      at: createdAt,
      id: String(id),
      name,
      ...state,
    })),
  );
}

function stepsOf({ id, status, createdAt, updatedAt }: DisputeRow): TimelineItem[] {
  const opened = { about: "dispute", id, status: "INITIATED", at: createdAt } as const;
  return status === "INITIATED" ? [opened] : [opened, { ...opened, status, at: updatedAt }];
}

/** Oldest first. What happened at one moment keeps the order of cause and effect. */
export async function timelineOf(
  ctx: Context,
  payment: Payment,
  refunds: RefundRow[],
  disputes: DisputeRow[],
): Promise<TimelineItem[]> {
  const [webhooks, audited] = await Promise.all([
    webhooksAbout(
      ctx,
      [payment, ...refunds, ...disputes].map(({ id }) => id),
    ),
    ctx.db.auditEntry.findMany({
      where: { recordId: payment.id, isRead: false },
      select: { action: true, actor: true, detail: true },
    }),
  ]);
  const refunder = (id: string): string | undefined =>
    audited.find(({ detail }) => Reflect.get(Object(detail), "refundId") === id)?.actor;
  const items: TimelineItem[] = [
    ...payment.timeline.map((entry) => ({
      about: "payment" as const,
      at: new Date(entry.at),
      entry,
      by: audited.find(({ action }) => ACTION_FOR_ENTRY[entry.type]?.includes(action))?.actor,
    })),
    ...refunds.map(({ id, createdAt }) => ({ about: "refund" as const, at: createdAt, id, by: refunder(id) })),
    ...disputes.flatMap(stepsOf),
    ...webhooks,
  ];
  return items.sort((a, b) => a.at.getTime() - b.at.getTime());
}
