import type { Subject } from "@/prisma/generated/enums";
import { syncDispute } from "@/server/core/disputes/sync";
import { syncCharge } from "@/server/core/payments/sync";
import { syncCredit, syncRefund } from "@/server/core/refunds/sync";
import { ProcessorError } from "@/server/outside/processor/errors";
import type { ProcessorDispute } from "@/server/outside/processor/disputes";
import type { Charge, Period, ProcessorRefund } from "@/server/outside/processor/types";
import { SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { mapAsync } from "@/server/platform/iterables";
import { sql, type Sql } from "@/server/platform/sql";
import type { LocalRecord, RemoteRecord } from "./compare";

const RETRY_DELAYS_MS = [SECOND_MS, 3 * SECOND_MS];

/** How to read one kind of record in Tandem's database and at the processor. */
export interface Ledger {
  /** Selects the fields of `LocalRecord`. */
  localSql: Sql;
  list(ctx: Context, period: Period): AsyncIterable<RemoteRecord>;
  read(ctx: Context, processorId: string): Promise<RemoteRecord>;
  /** Does what the processor's event about the record would have done. */
  sync(ctx: Context, processorId: string, local: LocalRecord | null): Promise<void>;
}

function fromCharge({ id, allocationId, status, amount, capturedAmount, createdAt }: Charge): RemoteRecord {
  return {
    processorId: id,
    reference: allocationId,
    chargeId: null,
    state: status,
    cents: status === "CAPTURED" ? capturedAmount : amount,
    createdAt,
  };
}

function fromRefund({ id, refundAllocationId, chargeId, status, amount, createdAt }: ProcessorRefund): RemoteRecord {
  return { processorId: id, reference: refundAllocationId, chargeId, state: status, cents: amount, createdAt };
}

function fromDispute({ id, chargeId, status, amount, createdAt }: ProcessorDispute): RemoteRecord {
  return { processorId: id, reference: null, chargeId, state: status, cents: amount, createdAt };
}

const REFUND_ALLOCATIONS = sql`
  SELECT allocation.id, allocation."processorRefundId" AS "processorId", r."merchantId", r."paymentId", r.id AS "refundId",
    nullif(allocation.status::text, 'PENDING') AS state, allocation.amount AS cents, r."createdAt"
  FROM refund_allocations allocation JOIN refunds r ON r.id = allocation."refundId"`;

export const LEDGERS: Record<Subject, Ledger> = {
  CHARGE: {
    localSql: sql`
      SELECT a.id, a."processorPaymentId" AS "processorId", p."merchantId", p.id AS "paymentId", NULL AS "refundId",
        CASE WHEN a.state IN ('COMPLETED', 'REFUNDED') THEN 'CAPTURED'
          WHEN a.state IN ('AUTHORIZED', 'CANCELLED', 'FAILED') THEN a.state::text END AS state,
        CASE WHEN a.state IN ('COMPLETED', 'REFUNDED') THEN a."capturedAmount"
          WHEN a.state = 'AUTHORIZED' THEN a."authorizedAmount" ELSE a.amount END AS cents,
        p."createdAt"
      FROM allocations a JOIN payments p ON p.id = a."paymentId"`,
    list: (ctx, period) => mapAsync(ctx.processor.listCharges(period), fromCharge),
    read: async (ctx, id) => fromCharge(await ctx.processor.readCharge(id)),
    async sync(ctx, id, local) {
      if (local?.paymentId) await syncCharge(ctx, { id: local.id, paymentId: local.paymentId }, id);
    },
  },
  REFUND: {
    localSql: sql`${REFUND_ALLOCATIONS} WHERE allocation."allocationId" IS NOT NULL`,
    list: (ctx, period) => mapAsync(ctx.processor.listRefunds(period), fromRefund),
    read: async (ctx, id) => fromRefund(await ctx.processor.readRefund(id)),
    sync: syncRefund,
  },
  CREDIT: {
    localSql: sql`${REFUND_ALLOCATIONS} WHERE allocation."allocationId" IS NULL`,
    async *list(ctx, period) {
      if (ctx.processor.capabilities.credits) yield* mapAsync(ctx.processor.listCredits(period), fromRefund);
    },
    read: async (ctx, id) => fromRefund(await ctx.processor.readCredit(id)),
    sync: syncCredit,
  },
  DISPUTE: {
    localSql: sql`
      SELECT id, "processorDisputeId" AS "processorId", "merchantId", "paymentId", NULL AS "refundId",
        status::text AS state, amount AS cents, "createdAt"
      FROM disputes`,
    list: (ctx, period) => mapAsync(ctx.processor.listDisputes(period), fromDispute),
    read: async (ctx, id) => fromDispute(await ctx.processor.readDispute(id)),
    sync: syncDispute,
  },
};

/** The processor's list, taken up again where it broke off, so that one failed page does not cost a long run. */
export async function* listWithResume(ctx: Context, subject: Subject, period: Period): AsyncGenerator<RemoteRecord> {
  let last: RemoteRecord | undefined;
  for (let failures = 0; ; failures++) {
    // Times are whole seconds, so the list starts again with some records that have been given already.
    let isRepeat = last !== undefined;
    try {
      for await (const remote of LEDGERS[subject].list(ctx, { ...period, to: last?.createdAt ?? period.to })) {
        if (isRepeat) isRepeat = remote.processorId !== last?.processorId;
        else {
          [last, failures] = [remote, 0];
          yield remote;
        }
      }
      return;
    } catch (error) {
      const delayMs = RETRY_DELAYS_MS[failures];
      if (!(error instanceof ProcessorError) || error.setupFault || delayMs === undefined) throw error;
      await ctx.clock.sleep(delayMs);
    }
  }
}
