import type { PhoneCall } from "@/prisma/generated/client";
import { callCasi, callCasiOnce } from "@/server/outside/telephony/casi";
import type { CasiReply } from "@/server/outside/telephony/casi-replies";
import { elapsedMs, HOUR_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { nextCheckTime } from "@/server/platform/schedule";
import { ended } from "./decide";

/** When to stop trying to remove a call from CASI. By then the phone call itself is long over. */
const REMOVAL_LIMIT_MS = HOUR_MS;

/** CASI's ways of saying that it routes no call for the agent. After a remove, "transitional" is one of them. */
const NOT_ROUTED: CasiReply["kind"][] = [
  "removed",
  "connected",
  "transitional",
  "ended",
  "notInserted",
  "noSession",
  "noRecord",
];

/** An inspect tells a remove's two kinds of 500 apart. It can contradict a 200 too, but need not confirm one. */
async function tryRemoving(ctx: Context, msid: string): Promise<CasiReply> {
  const reply = await callCasi(ctx, "remove", msid);
  if (reply.kind !== "removed" && reply.kind !== "perhapsRemoved") return reply;
  const inspected = await callCasiOnce(ctx, "inspect", msid);
  return reply.kind === "removed" && inspected.kind !== "confirmed" ? reply : inspected;
}

/** Takes an ended call out of CASI. Until CASI says that it is out, it is still routed, and this is due again. */
export async function removeCall(ctx: Context, { id, msid, stateChangedAt }: PhoneCall): Promise<void> {
  const { kind } = await tryRemoving(ctx, msid);
  const now = ctx.clock.now();
  // The agent's next call waits for this removal, and would be refused in the same way.
  if (kind === "unauthorized" || kind === "refused")
    await ctx.db.phoneCall.updateMany({
      where: { msid, state: "CONNECTING", inserts: 0 },
      data: ended(kind === "refused" ? "REFUSED" : "SETUP_FAULT", now),
    });
  const removed = NOT_ROUTED.includes(kind);
  const givenUp = !removed && elapsedMs(stateChangedAt, now) > REMOVAL_LIMIT_MS;
  if (givenUp) ctx.log.error({ msid }, "A call could not be removed from the secure keypad service");
  const nextStepAt = removed || givenUp ? null : nextCheckTime(stateChangedAt, now);
  await ctx.db.phoneCall.update({ where: { id }, data: { nextStepAt, leasedUntil: now } });
}
