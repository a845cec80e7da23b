import type { DifferenceKind, Subject } from "@/prisma/generated/enums";
import { refusalOf } from "@/server/outside/processor/errors";
import type { Context } from "@/server/platform/context";
import { isUuid } from "@/server/platform/ids";
import { select, sql } from "@/server/platform/sql";
import { compare, type Ours, type Theirs } from "./compare";
import { LEDGERS } from "./ledgers";

/** A record as the two sides have it. */
export interface Pair {
  subject: Subject;
  processorId: string;
  ours: Ours | null;
  theirs: Theirs | null;
  kind: DifferenceKind | null;
  /** Known for an extra record too, if it names one of our charges. */
  merchantId: string | null;
  paymentId: string | null;
}

function findOurs(
  ctx: Context,
  subject: Subject,
  processorIds: (string | null)[],
  references: (string | null)[] = [],
): Promise<Ours[]> {
  const { ours } = LEDGERS[subject];
  return select(
    ctx,
    sql`
    SELECT * FROM (${ours}) o WHERE "processorId" = ANY(${processorIds}::text[])
    UNION SELECT * FROM (${ours}) o WHERE id = ANY(${references.filter((id) => id && isUuid(id))}::uuid[])`,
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

export async function pairUp(ctx: Context, subject: Subject, listed: Theirs[]): Promise<Pair[]> {
  const ours = await findOurs(
    ctx,
    subject,
    listed.map(({ processorId }) => processorId),
    listed.map(({ reference }) => reference),
  );
  const chargeIds = listed.flatMap(({ chargeId }) => chargeId ?? []);
  const charges = chargeIds.length > 0 ? await findOurs(ctx, "CHARGE", chargeIds) : [];
  const rolledBack = subject === "REFUND" ? await rolledBackAmong(ctx, chargeIds) : null;
  return listed.map((theirs) => {
    const { processorId, reference, chargeId } = theirs;
    const named = ours.find(({ id }) => id === reference);
    // If the record that it names already has another processor id, this is a second copy: money taken twice.
    const own = ours.find((each) => each.processorId === processorId) ?? (named?.processorId === null ? named : null);
    const { merchantId = null, paymentId = null } =
      own ?? named ?? charges.find((each) => each.processorId === chargeId) ?? {};
    const kind = !own && rolledBack?.has(chargeId) ? null : compare(own, theirs);
    return { subject, processorId, ours: own, theirs, kind, merchantId, paymentId };
  });
}

/** Reads one record afresh on both sides, by its id, so that no period or clock has a say. */
export async function lookAgain(ctx: Context, subject: Subject, processorId: string): Promise<Pair> {
  const theirs = await LEDGERS[subject].read(ctx, processorId).catch((error: unknown) => {
    if (refusalOf(error)?.code !== "resource_missing") throw error;
    return null;
  });
  const [pair] = theirs ? await pairUp(ctx, subject, [theirs]) : [];
  if (pair) return pair;
  const [ours = null] = await findOurs(ctx, subject, [processorId]);
  const { merchantId = null, paymentId = null } = ours ?? {};
  return { subject, processorId, ours, theirs: null, kind: compare(ours, null), merchantId, paymentId };
}
