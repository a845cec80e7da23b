import { recover } from "@/server/backoffice/recovery/recover";
import { copyTables, type Restore } from "@/testing/backup";
import type { ApiReply, MerchantClient } from "@/testing/merchant-client";
import { audit, type Violation } from "./auditor/audit";
import { auditBills, readBills } from "./auditor/bill-rules";
import { type Books, readBooks } from "./auditor/books";
import type { Rule } from "./auditor/cases";
import { readLedger } from "./auditor/ledger";
import { auditLedger, checkRestoredLedger } from "./auditor/ledger-rules";
import { checkRestored } from "./auditor/restore-rules";
import type { FaultInjector } from "./fault-injector";
import type { Harness } from "./harness";
import { LONG_PASS_SECONDS, settle, settleWithLedger } from "./settle";

/** A round in which a backup is taken, the gateway dies with work in hand, and the backup is restored. */

/** A restore loses the events, checkouts, agents' confirmations and bills' totals of its time, which these rules look for. The money must still add up. */
const LOST_WITH_THE_RECORDS: Rule[] = [
  "event-missing",
  "webhook-unknown",
  "outcome-contradicted",
  "attempt-not-its-own",
  "caller-paid-twice",
  "bill-credit-differs",
];
const UNTIL_PAID_OUT_SECONDS = 2 * 86_400;
const IS_REPEATED = /^\/v2\/(token\/payments|payments|refunds|bills)$/;

interface Accepted {
  id: string;
  repeat(): Promise<ApiReply>;
}

/** Keeps each request for a payment, a refund or a bill that did not fail, for the merchant to send again. */
function recording(merchant: MerchantClient, accepted: Accepted[]): MerchantClient {
  return {
    ...merchant,
    async post(path, body, headers) {
      const reply = await merchant.post(path, body, headers);
      if (IS_REPEATED.test(path) && reply.status < 300 && reply.data.status !== "PENDING")
        accepted.push({ id: reply.data.id, repeat: () => merchant.post(path, body) });
      return reply;
    },
  };
}

type Step = () => Promise<unknown>;

/** Plays the stories of one round, with the first step early among them and the second as the last ones start. */
export type Round = (harness: Harness, steps: [backUp: Step, die: Step]) => Promise<void>;

export async function restoreDrill(
  harness: Harness,
  injector: FaultInjector,
  play: Round,
): Promise<{ books: Books; violations: Violation[]; recovered: number }> {
  const { gateway, merchants, unexpectedErrors } = harness;
  const { ctx, sandbox } = gateway;
  const { databaseUrl } = ctx.settings;
  const accepted: Accepted[] = [];
  const payers = harness.payers.map((payer) => ({ ...payer, merchant: recording(payer.merchant, accepted) }));
  let restore: Restore | undefined;
  await gateway.startWorker();
  await injector.start({ timeOuts: false, receiver: false });
  await play({ ...harness, payers }, [
    async () => (restore = await copyTables(databaseUrl)),
    // From here on nothing reaches the processor, so each call that is under way stays where it is.
    () => injector.cutOffProcessor(),
  ]);
  await gateway.stopWorker();
  await ctx.background.finish();
  await injector.stop();
  await sandbox.control("/events", { delivery: "normal" });
  const lost = await readBooks(databaseUrl, sandbox);
  const lostLedger = await readLedger(databaseUrl, sandbox, merchants);
  await restore?.();
  await gateway.advance(3600);
  await sandbox.control("/idempotency-keys/forget", {});

  await gateway.startWorker();
  const early = await accepted.at(-1)?.repeat();
  if (early?.status !== 503) unexpectedErrors.push(`A repeat before the recovery got ${early?.status}`);
  const { payments, refunds, notRebuilt } = await recover(ctx, { isDryRun: false });
  unexpectedErrors.push(...notRebuilt);
  const failed = { where: { status: "FAILED" }, select: { id: true } } as const;
  const mayBeTriedAgain = async (id: string): Promise<boolean> =>
    [...(await ctx.db.payment.findMany(failed)), ...(await ctx.db.refund.findMany(failed))].some(
      (row) => row.id === id,
    );
  await settle(gateway, LONG_PASS_SECONDS);
  for (const { id, repeat } of accepted) {
    if (await mayBeTriedAgain(id)) continue;
    const { status, data } = await repeat();
    if (data?.id !== id) unexpectedErrors.push(`A repeat of ${id} got ${status} with ${data?.id}`);
  }
  await gateway.advance(UNTIL_PAID_OUT_SECONDS);
  await settleWithLedger(gateway);
  await gateway.stopWorker();

  const books = await readBooks(databaseUrl, sandbox);
  const found = [...audit(books, { merchants }), ...auditBills(await readBills(databaseUrl), books)];
  const ledger = await readLedger(databaseUrl, sandbox, merchants);
  return {
    books,
    violations: [
      ...checkRestored(lost, books),
      ...found.filter(({ rule }) => !LOST_WITH_THE_RECORDS.includes(rule)),
      ...checkRestoredLedger(lostLedger, ledger),
      ...auditLedger(ledger, books),
    ],
    recovered: payments.length + refunds.length,
  };
}
