import type { IdempotencyKey } from "@/prisma/generated/client";
import type { Session } from "@/server/checkout/sessions/model";
import { showsDetails } from "@/server/checkout/sessions/status";
import { addMs, DAY_MS, HOUR_MS, SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { newId } from "@/server/platform/ids";
import { Problem, unavailable } from "@/server/platform/problems";
import type { Reply } from "../route";
import { type Fingerprint, fingerprintOf, type KeyedRequest } from "./fingerprint";
import { customerIdOf, hasFailedSince, openOutcome, type Outcome, sealOutcome } from "./outcome";

/**
 * The first copy of a request claims its key, and the others wait for its outcome. They share a refusal too, since each
 * would otherwise use one of a payment's attempts on the same declined card.
 */

/** Short, so that a retry after a crash is not held up. It is renewed while the request runs. */
const LEASE_MS = 6 * SECOND_MS;
/** Outlasts the longest wait that the first copy can ask for. */
const LONGEST_WAIT_MS = 35 * SECOND_MS;
const POLL_MS = 100;
/** Beyond this a checkout's keys are ignored, so that its holder cannot fill the table. */
const MAX_KEYS_OF_SESSION = 50;

interface Call extends KeyedRequest {
  strict: boolean;
  session?: Session;
  run(): Promise<Reply>;
}

interface Answer {
  reply: Reply;
  isReplay: boolean;
}

async function storeOutcome(ctx: Context, id: string, { session }: Call, outcome: Outcome): Promise<void> {
  const isRefusal = "refusal" in outcome;
  // A holder's reply can have the receipt's link, which is theirs for an hour only.
  const keepMs = isRefusal ? LEASE_MS : session ? HOUR_MS : DAY_MS;
  const data = {
    isRefusal,
    sealedReply: sealOutcome(ctx, outcome),
    customerId: session?.customerId ?? customerIdOf(outcome),
    expiresAt: addMs(ctx.clock.now(), keepMs),
  };
  // The work is done, so its caller must hear of it. A repeat then falls back on merchantTransactionId.
  await ctx.db.idempotencyKey
    .updateMany({ where: { id }, data })
    .catch((err: unknown) => ctx.log.warn({ err }, "The reply to an Idempotency-Key was not stored"));
}

async function runAsFirst(ctx: Context, id: string, call: Call): Promise<Answer> {
  const leaseFor = (ms: number): Promise<unknown> =>
    ctx.db.idempotencyKey
      .updateMany({ where: { id, sealedReply: null }, data: { expiresAt: addMs(ctx.clock.now(), ms) } })
      .catch(() => undefined);
  const timer = setInterval(() => void leaseFor(LEASE_MS), LEASE_MS / 3);
  try {
    const reply = await call.run();
    await storeOutcome(ctx, id, call, { reply });
    return { reply, isReplay: false };
  } catch (error) {
    if (error instanceof Problem) {
      const { code, message, extras } = error;
      await storeOutcome(ctx, id, call, { refusal: { code, message, extras } });
    } else void leaseFor(0);
    throw error;
  } finally {
    clearInterval(timer);
  }
}

/** Null if the row has no outcome for this copy, which frees the key. */
async function outcomeFor(ctx: Context, row: IdempotencyKey, hasWaited: boolean): Promise<Outcome | null> {
  if (!row.sealedReply || row.expiresAt <= ctx.clock.now()) return null;
  const outcome = openOutcome(ctx, row.sealedReply);
  if (hasWaited) return outcome;
  return row.isRefusal || (await hasFailedSince(ctx, outcome)) ? null : outcome;
}

const isRunning = (ctx: Context, row: IdempotencyKey): boolean => !row.sealedReply && row.expiresAt > ctx.clock.now();

/** Looks only at older rows, so that of two bodies that race, one gets through. */
async function refuseOtherBody(ctx: Context, id: string, { callerHash, keyHash }: Fingerprint): Promise<void> {
  const where = { callerHash, keyHash, id: { lt: id }, isRefusal: false, expiresAt: { gt: ctx.clock.now() } };
  for (const row of await ctx.db.idempotencyKey.findMany({ where, take: 100 })) {
    if (isRunning(ctx, row) || (await outcomeFor(ctx, row, false))) throw new Problem("idempotency-key-reused");
  }
}

/** Null if another copy has claimed the key. */
async function claimAndRun(ctx: Context, call: Call, fingerprint: Fingerprint): Promise<Answer | null> {
  const { callerHash } = fingerprint;
  if (call.session && (await ctx.db.idempotencyKey.count({ where: { callerHash } })) >= MAX_KEYS_OF_SESSION)
    return { reply: await call.run(), isReplay: false };
  const [id, createdAt] = [newId(), ctx.clock.now()];
  const data = { id, ...fingerprint, expiresAt: addMs(createdAt, LEASE_MS), createdAt };
  if ((await ctx.db.idempotencyKey.createMany({ data, skipDuplicates: true })).count === 0) return null;
  return runAsFirst(ctx, id, {
    ...call,
    async run() {
      if (call.strict) await refuseOtherBody(ctx, id, fingerprint);
      return call.run();
    },
  });
}

/** Carries out a request that has an Idempotency-Key, or gives the reply that its first copy got. Call it after authorization. */
export async function runOnce(ctx: Context, call: Call): Promise<Answer> {
  // What an ended checkout no longer shows is not replayed either.
  if (call.session && !showsDetails(call.session, ctx.clock.now())) return { reply: await call.run(), isReplay: false };
  const fingerprint = fingerprintOf(ctx, call);
  const deadline = addMs(ctx.clock.now(), LONGEST_WAIT_MS);
  let hasWaited = false;
  do {
    const row = await ctx.db.idempotencyKey.findUnique({ where: { callerHash_keyHash_bodyHash: fingerprint } });
    if (!row || !isRunning(ctx, row)) {
      const outcome = row && (await outcomeFor(ctx, row, hasWaited));
      if (outcome && "reply" in outcome) return { reply: outcome.reply, isReplay: true };
      if (outcome) throw new Problem(outcome.refusal.code, outcome.refusal.message, outcome.refusal.extras);
      // A lease that was renewed, or a reply that was stored since the row was read, has moved its expiry.
      if (row) await ctx.db.idempotencyKey.deleteMany({ where: { id: row.id, expiresAt: row.expiresAt } });
      const answer = await claimAndRun(ctx, call, fingerprint);
      if (answer) return answer;
    }
    hasWaited = true;
    await ctx.clock.sleep(POLL_MS);
  } while (ctx.clock.now() < deadline);
  throw unavailable("The first request with this Idempotency-Key is still being carried out");
}
