import { createReconciler } from "@/server/backoffice/reconciliation/runner";
import { addDays, dayOf } from "@/server/platform/calendar";
import type { Gateway } from "./gateway";
import type { SignedIn } from "./staff";

/** Starts a reconciliation as staff do, works through it in place of the worker, and gives its row. */
export async function reconciled(
  { ctx }: Gateway,
  staff: SignedIn,
  { daysBack = 1, until = 0, onPause = async () => {} } = {},
) {
  const today = dayOf(ctx.settings.timeZone, ctx.clock.now());
  await staff.call("reconciliation.start", { from: addDays(today, -daysBack), to: addDays(today, -until) });
  const reconciler = createReconciler({ ...ctx, clock: { ...ctx.clock, sleep: onPause } });
  while (await reconciler.tick());
  return (await staff.call("reconciliation.runs"))[0];
}
