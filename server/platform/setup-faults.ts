import { NIL, v5 } from "uuid";
import type { OutsideService } from "@/prisma/generated/client";
import type { Context } from "./context";
import { select, sql } from "./sql";

/** A service refuses calls for a reason that only the operator can mend: a key, an account or a sender. */
export interface SetupFaultReport {
  service: OutsideService;
  /** Null when the whole install is affected. */
  merchantId: string | null;
  /** Reports with the same code are one fault. */
  code: string;
  /** Admins read this and it is logged, so it holds no secret and nothing of a patient's. */
  cause: string;
  remedy: string;
}

/** Raises the fault under Needs attention. Never rejects, since the caller has a refusal of its own to answer. */
export async function reportSetupFault(ctx: Context, fault: SetupFaultReport): Promise<void> {
  const { service, merchantId, code, cause, remedy } = fault;
  const id = v5(`${service} ${merchantId} ${code}`, NIL);
  const now = ctx.clock.now();
  const raise = sql`
    INSERT INTO setup_faults (id, service, "merchantId", code, cause, remedy, count, "lastSeenAt", "createdAt")
    VALUES (${id}, ${service}, ${merchantId}, ${code}, ${cause}, ${remedy}, 1, ${now}, ${now})
    ON CONFLICT (id) DO UPDATE
    SET count = setup_faults.count + 1, cause = excluded.cause, remedy = excluded.remedy, "lastSeenAt" = ${now}`;
  ctx.log.error({ service, merchantId, code }, `${cause} ${remedy}`);
  await select(ctx, raise).catch((error: unknown) => ctx.log.warn({ err: error }, "A set-up fault was not stored"));
}
