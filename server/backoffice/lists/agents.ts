import type { Context } from "@/server/platform/context";
import { allOf, select, sql, type Sql } from "@/server/platform/sql";
import type { Scope } from "@/server/staff/scope";
import type { Search } from "./search";

const MAX_AGENTS = 500;
/** Each is a query of its own. */
const MAX_AGENTS_PER_WORD = 25;

export interface AgentChoice {
  id: string;
  name: string;
}

/** Everyone who has begun a payment, staff or not, at each merchant. It steps along the index, one read for each agent. */
function agentsAt(merchantId: string | null): Sql {
  return sql`
    WITH RECURSIVE found AS (
      SELECT id AS "merchantId", '' AS id, 0 AS place FROM merchants WHERE ${allOf([merchantId && sql`id = ${merchantId}`])}
      UNION ALL
      SELECT found."merchantId", next.id, place + 1 FROM found, LATERAL (
        SELECT agent ->> 'userId' AS id FROM payments
        WHERE "merchantId" = found."merchantId" AND agent ->> 'userId' > found.id ORDER BY 1 LIMIT 1
      ) next WHERE place < ${MAX_AGENTS}
    )
    SELECT found."merchantId", found.id, agent_name(latest.agent, found."merchantId") AS name FROM found, LATERAL (
      SELECT agent FROM payments WHERE "merchantId" = found."merchantId" AND agent ->> 'userId' = found.id
      ORDER BY "createdAt" DESC LIMIT 1
    ) latest
    WHERE place > 0`;
}

/** For a filter. */
export function listAgents(ctx: Context, { merchantId }: Scope): Promise<AgentChoice[]> {
  return select(
    ctx,
    sql`SELECT id, min(name) AS name FROM (${agentsAt(merchantId)}) agents GROUP BY id ORDER BY name, id`,
  );
}

/** For each search, the agents whose id it is, or whose name it matches. One without a name goes by their id. */
export async function agentsNamedBy(
  ctx: Context,
  merchantId: string | null,
  searches: Search[],
): Promise<Search["agents"][]> {
  const named = await select<{ merchantId: string; id: string; place: number }>(
    ctx,
    sql`
    WITH agents AS MATERIALIZED (
      SELECT "merchantId", id, search_terms(nullif(name, id), NULL) AS terms FROM (${agentsAt(merchantId)}) agents
    ), typed AS MATERIALIZED (
      SELECT text, search_query(person) AS query, place::int - 1 AS place
      FROM unnest(${searches.map(({ text }) => text)}::text[], ${searches.map(({ person }) => person)}::text[])
        WITH ORDINALITY AS typed (text, person, place)
    )
    SELECT "merchantId", id, place FROM agents JOIN typed ON lower(id) = lower(text) OR terms @@ query ORDER BY id`,
  );
  return searches.map((_, place) => named.filter((agent) => agent.place === place).slice(0, MAX_AGENTS_PER_WORD));
}
