import { z } from "zod";
import type { Difference } from "@/prisma/generated/client";
import { DifferenceKind, DifferenceStatus } from "@/prisma/generated/enums";
import { callWithRetries } from "@/server/outside/processor/call";
import type { Context } from "@/server/platform/context";
import { newId } from "@/server/platform/ids";
import { type Page, type Paging, readPage } from "@/server/platform/paging";
import { orNotFound } from "@/server/platform/problems";
import { type Actor, type AuditedAction, recordAudit } from "@/server/staff/audit";
import type { Scope } from "@/server/staff/scope";
import { LEDGERS } from "./ledgers";
import { compareAfresh, type Pair } from "./pairs";

export const differenceFilters = z.object({
  status: z.enum(DifferenceStatus, "is not one that a difference can have").default("OPEN"),
  kind: z.enum(DifferenceKind, "is not a kind of difference").optional(),
});

export function listDifferences(
  ctx: Context,
  scope: Scope,
  filters: z.output<typeof differenceFilters>,
  paging: Paging,
): Promise<Page<Difference>> {
  const where = { ...filters, ...scope.listed };
  return readPage(ctx, { ...paging, filters: { ...where, list: "differences" } }, (window) =>
    ctx.db.difference.findMany({ ...window, where: { AND: [where, window.where] } }),
  );
}

/** Opens, updates or resolves the record's difference. One that was accepted stays so until a side changes. True if it is open. */
export async function recordDifference(
  ctx: Context,
  { subject, processorId, kind, local, remote, merchantId, paymentId }: Pair,
): Promise<boolean> {
  if (!kind) {
    await ctx.db.difference.updateMany({ where: { processorId, status: "OPEN" }, data: { status: "RESOLVED" } });
    return false;
  }
  const sides = {
    kind,
    ourState: local?.state ?? null,
    ourCents: local?.cents ?? null,
    theirState: remote?.state ?? null,
    theirCents: remote?.cents ?? null,
  };
  if (await ctx.db.difference.count({ where: { processorId, status: "ACCEPTED", ...sides } })) return false;
  const update = {
    ...sides,
    merchantId,
    paymentId,
    refundId: local?.refundId ?? null,
    status: "OPEN",
    note: null,
  } as const;
  const create = { ...update, id: newId(), subject, processorId, createdAt: ctx.clock.now() };
  await ctx.db.difference.upsert({ where: { processorId }, create, update });
  return true;
}

async function getDifference(ctx: Context, scope: Scope, id: string): Promise<Difference> {
  return orNotFound(await ctx.db.difference.findUnique({ where: { id, ...scope.allowed } }), "difference");
}

function entryFor({ id, merchantId, processorId, kind }: Difference, action: string, more: object = {}): AuditedAction {
  return {
    action: `difference.${action}`,
    merchantId,
    recordType: "difference",
    recordId: id,
    detail: { processorId, kind, ...more },
  };
}

/**
 * Syncs the record from the processor, as its event would have, and compares again. It never moves a payment backwards.
 */
export async function catchUp(ctx: Context, actor: Actor, scope: Scope, id: string): Promise<{ isResolved: boolean }> {
  const difference = await getDifference(ctx, scope, id);
  const { subject, processorId, status } = difference;
  if (status !== "OPEN") return { isResolved: true };
  const pair = await callWithRetries(ctx, async () => {
    const before = await compareAfresh(ctx, subject, processorId);
    if (!before.kind || !before.remote) return before;
    await LEDGERS[subject].sync(ctx, processorId, before.local);
    return compareAfresh(ctx, subject, processorId);
  });
  const isResolved = !(await recordDifference(ctx, pair));
  await recordAudit(ctx, actor, entryFor(difference, "caught_up", { isResolved }));
  return { isResolved };
}

export async function acceptDifference(
  ctx: Context,
  actor: Actor,
  scope: Scope,
  id: string,
  note: string,
): Promise<void> {
  const difference = await getDifference(ctx, scope, id);
  await ctx.db.$transaction(async (tx) => {
    const { count } = await tx.difference.updateMany({
      where: { id, status: "OPEN" },
      data: { status: "ACCEPTED", note },
    });
    if (count > 0) await recordAudit(ctx, actor, entryFor(difference, "accepted"), tx);
  });
}
