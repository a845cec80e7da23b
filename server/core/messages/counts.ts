import type { MessageChannel } from "@/prisma/generated/client";
import type { Context } from "@/server/platform/context";
import { select, sql } from "@/server/platform/sql";

export interface FailedMessages {
  channel: MessageChannel;
  status: "FAILED" | "UNKNOWN";
  count: number;
}

/** Of the messages last tried since then, those that did not arrive or may not have. A count of 0 has no row. */
export function countFailedMessages(ctx: Context, since: Date): Promise<FailedMessages[]> {
  return select(
    ctx,
    sql`
      SELECT channel, status, count(*)::int FROM messages
      WHERE status IN ('FAILED', 'UNKNOWN') AND coalesce("calledAt", "createdAt") >= ${since}
      GROUP BY 1, 2 ORDER BY 1, 2`,
  );
}
