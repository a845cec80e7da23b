import type { Context } from "@/server/platform/context";
import { allOf, select, sql } from "@/server/platform/sql";
import type { Scope } from "@/server/staff/scope";

const MAX_AGENTS = 500;

export interface AgentChoice {
  id: string;
  name: string;
}

/** Everyone who has begun a payment, staff or not, for a filter. It steps along the index, one read for each agent. */
export function listAgents(ctx: Context, { merchantId }: Scope): Promise<AgentChoice[]> {
  return select(
    ctx,
    sql`
    WITH RECURSIVE found AS (
      SELECT id AS "merchantId", '' AS id, 0 AS place FROM merchants WHERE ${allOf([merchantId && sql`id = ${merchantId}`])}
      UNION ALL
      SELECT found."merchantId", next.id, place + 1 FROM found, LATERAL (
        SELECT agent ->> 'userId' AS id FROM payments
        WHERE "merchantId" = found."merchantId" AND agent ->> 'userId' > found.id ORDER BY 1 LIMIT 1
      ) next WHERE place < ${MAX_AGENTS}
    )
    SELECT found.id, min(agent_name(latest.agent, found."merchantId")) AS name FROM found, LATERAL (
      SELECT agent FROM payments WHERE "merchantId" = found."merchantId" AND agent ->> 'userId' = found.id
      ORDER BY "createdAt" DESC LIMIT 1
    ) latest
    WHERE place > 0 GROUP BY found.id ORDER BY name, found.id`,
  );
}
