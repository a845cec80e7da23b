import type { DifferenceKind, Subject } from "@/prisma/generated/enums";
import { refusalOf } from "@/server/outside/processor/errors";
import type { Context } from "@/server/platform/context";
import { isUuid } from "@/server/platform/ids";
import { select, sql } from "@/server/platform/sql";
import { compare, type LocalRecord, type RemoteRecord } from "./compare";
import { LEDGERS } from "./ledgers";

/** One record as Tandem has it (`local`) and as the processor has it (`remote`). */
export interface Pair {
  subject: Subject;
  processorId: string;
  local: LocalRecord | null;
  remote: RemoteRecord | null;
  kind: DifferenceKind | null;
  /** Known for an extra record too, if it names a charge that Tandem made. */
  merchantId: string | null;
  paymentId: string | null;
}

function findLocalRecords(
  ctx: Context,
  subject: Subject,
  processorIds: (string | null)[],
  references: (string | null)[] = [],
): Promise<LocalRecord[]> {
  const { localSql } = LEDGERS[subject];
  return select(
    ctx,
    sql`
    SELECT * FROM (${localSql}) o WHERE "processorId" = ANY(${processorIds}::text[])
    UNION SELECT * FROM (${localSql}) o WHERE id = ANY(${references.filter((id) => id && isUuid(id))}::uuid[])`,
  );
}

/** The refunds of a rollback have no row of their own: the allocation's state accounts for them. */
async function rolledBackAmong(ctx: Context, chargeIds: string[]): Promise<Set<string | null>> {
  const found = await ctx.db.allocation.findMany({
    where: { processorPaymentId: { in: chargeIds }, state: { in: ["REFUND_INITIALIZED", "REFUNDED"] } },
    select: { processorPaymentId: true },
  });
  return new Set(found.map(({ processorPaymentId }) => processorPaymentId));
}

export async function pairUp(ctx: Context, subject: Subject, listed: RemoteRecord[]): Promise<Pair[]> {
  const locals = await findLocalRecords(
    ctx,
    subject,
    listed.map(({ processorId }) => processorId),
    listed.map(({ reference }) => reference),
  );
  const chargeIds = listed.flatMap(({ chargeId }) => chargeId ?? []);
  const charges = chargeIds.length > 0 ? await findLocalRecords(ctx, "CHARGE", chargeIds) : [];
  const rolledBack = subject === "REFUND" ? await rolledBackAmong(ctx, chargeIds) : null;
  return listed.map((remote) => {
    const { processorId, reference, chargeId } = remote;
    const named = locals.find(({ id }) => id === reference);
    // If the record that it names already has another processor id, this is a second copy: money taken twice.
    const local =
      locals.find((each) => each.processorId === processorId) ?? (named?.processorId === null ? named : null);
    const { merchantId = null, paymentId = null } =
      local ?? named ?? charges.find((each) => each.processorId === chargeId) ?? {};
    const kind = !local && rolledBack?.has(chargeId) ? null : compare(local, remote);
    return { subject, processorId, local, remote, kind, merchantId, paymentId };
  });
}

/** Reads one record again on both sides, by its id, so that neither the period nor a skewed clock can hide it. */
export async function compareAfresh(ctx: Context, subject: Subject, processorId: string): Promise<Pair> {
  const remote = await LEDGERS[subject].read(ctx, processorId).catch((error: unknown) => {
    if (refusalOf(error)?.code !== "resource_missing") throw error;
    return null;
  });
  const [pair] = remote ? await pairUp(ctx, subject, [remote]) : [];
  if (pair) return pair;
  const [local = null] = await findLocalRecords(ctx, subject, [processorId]);
  const { merchantId = null, paymentId = null } = local ?? {};
  return { subject, processorId, local, remote: null, kind: compare(local, null), merchantId, paymentId };
}
