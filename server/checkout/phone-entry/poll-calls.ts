import type { PhoneCall, Prisma } from "@/prisma/generated/client";
import { callCasi } from "@/server/outside/telephony/casi";
import { addMs, elapsedMs, SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { afterReply, type CallChange, ended, limitReached } from "./decide";
import { removeCall } from "./remove-call";

const POLL_MS = SECOND_MS;
/** Outlasts a round of four requests that all time out, and bounds the delay after a crash. */
const LEASE_MS = 30 * SECOND_MS;

/** A live call's step is due a second after the last began; at once if there is news to act on. */
async function recordStep(ctx: Context, call: PhoneCall, change: CallChange, began: Date): Promise<boolean> {
  const now = ctx.clock.now();
  const urgent = change.state === "ENDED" || change.insertedAt !== undefined;
  const { count } = await ctx.db.phoneCall.updateMany({
    where: { id: call.id, state: { not: "ENDED" } },
    data: { ...change, nextStepAt: urgent ? now : addMs(began, POLL_MS), leasedUntil: now },
  });
  // The agent ended the call during this step, so the step's result is dropped and only the lease is released.
  if (count === 0) await ctx.db.phoneCall.update({ where: { id: call.id }, data: { leasedUntil: now } });
  return urgent || count === 0;
}

/** CASI knows only the agent, so the removal of an earlier call would undo this one's insert. */
async function awaitsEarlierRemoval(ctx: Context, { msid, inserts }: PhoneCall): Promise<boolean> {
  const where = { msid, state: "ENDED", nextStepAt: { not: null } } as const;
  return inserts === 0 && (await ctx.db.phoneCall.count({ where })) > 0;
}

async function observe(ctx: Context, call: PhoneCall, now: Date): Promise<CallChange> {
  const open = await ctx.db.checkoutSession.count({ where: { id: call.checkoutSessionId, status: "CREATED" } });
  const limit = open ? limitReached(call, now) : "SESSION_CLOSED";
  if (limit) return ended(limit, now);
  if (await awaitsEarlierRemoval(ctx, call))
    return elapsedMs(call.createdAt, now) > LEASE_MS ? ended("UNAVAILABLE", now) : {};
  let current = call;
  // The frame may show only while the call is confirmed, so it goes at the first doubt and not after the retries.
  const reply = await callCasi(ctx, call.needsInsert ? "insert" : "inspect", call.msid, async (doubt) => {
    if (current.state !== "SECURE") return;
    const data = afterReply(current, doubt, ctx.clock.now());
    await ctx.db.phoneCall.updateMany({ where: { id: call.id, state: "SECURE" }, data });
    current = { ...current, ...data };
  });
  return afterReply(current, reply, ctx.clock.now());
}

async function step(ctx: Context, call: PhoneCall): Promise<void> {
  if (call.state === "ENDED") return removeCall(ctx, call);
  const began = ctx.clock.now();
  if (await recordStep(ctx, call, await observe(ctx, call, began), began)) await pollCalls(ctx, { id: call.id });
}

/** Takes up the matching calls that are due and that no other process holds, each for one step. */
export async function pollCalls(ctx: Context, only: Prisma.PhoneCallWhereInput = {}): Promise<void> {
  const now = ctx.clock.now();
  const calls = await ctx.db.phoneCall.updateManyAndReturn({
    where: { ...only, nextStepAt: { lte: now }, leasedUntil: { lte: now } },
    data: { leasedUntil: addMs(now, LEASE_MS) },
  });
  // Not awaited: a slow reply about one call must not delay the next poll of the others.
  for (const call of calls) void ctx.background.run("Following a phone call", () => step(ctx, call));
}
