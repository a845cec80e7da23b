import type { TaskList } from "graphile-worker";
import { z } from "zod";
import { ERASE_AGAIN_TASK, eraseCustomer } from "@/server/backoffice/privacy/anonymize";
import { queueDailyRun } from "@/server/backoffice/reconciliation/runs";
import { moveLinkToOutbox, SEND_LINK_TASK } from "@/server/checkout/links/legacy-jobs";
import { DETACH_TASK, detachIfUnused } from "@/server/core/wallet/detach";
import type { Context } from "@/server/platform/context";
import { prune } from "./prune";

/**
 * Jobs are for work that can wait hours, until a crashed worker's lock lapses. Anything that moves money is a sweep.
 */
export function createTasks(ctx: Context): TaskList {
  return {
    [DETACH_TASK]: (payload) =>
      ctx.processor.inLane("background", () =>
        detachIfUnused(ctx, z.object({ processorMethodId: z.string() }).parse(payload).processorMethodId),
      ),
    [SEND_LINK_TASK]: (payload) => moveLinkToOutbox(ctx, z.object({ linkId: z.string() }).parse(payload).linkId),
    [ERASE_AGAIN_TASK]: (payload) => eraseCustomer(ctx, z.object({ customerId: z.string() }).parse(payload).customerId),
    prune: () => prune(ctx),
    reconcile: () => queueDailyRun(ctx),
  };
}

/** In UTC. */
export const CRONTAB = ["17 * * * * prune", "7 * * * * reconcile"].join("\n");
