import type { Context } from "@/server/platform/context";

/** The same gateway, for services that should run at `moment`. */
export function stoppedAt(ctx: Context, moment: Date): Context {
  return { ...ctx, clock: { ...ctx.clock, now: () => moment } };
}
