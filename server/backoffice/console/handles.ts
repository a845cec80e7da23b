import type { Session } from "@/server/checkout/sessions/model";
import { getSession } from "@/server/checkout/sessions/open";
import { type Context, perContext } from "@/server/platform/context";
import { deriveKey, seal, unseal } from "@/server/platform/secrets";
import type { AgentContext } from "@/server/staff/agent-context";

const handleKey = perContext("console-handle-key", (ctx) => deriveKey(ctx.settings.secret, "console checkouts"));

/**
 * Stands for a checkout in the console's address bar, so that a reload finds it again. Unlike the session's id, a handle
 * opens nothing without a sign-in.
 */
export function handleOf(ctx: Context, sessionId: string): string {
  return seal(handleKey(ctx), sessionId);
}

/** Null unless the handle is of this very agent's checkout. */
export async function findOwnCheckout(
  ctx: Context,
  { merchant, agent }: Pick<AgentContext, "merchant" | "agent">,
  handle: string,
): Promise<Session | null> {
  let id: string;
  try {
    id = unseal(handleKey(ctx), handle);
  } catch {
    return null;
  }
  const own = { id, merchantId: merchant.id, agent: { path: ["userId"], equals: agent.userId } };
  return (await ctx.db.checkoutSession.count({ where: own })) ? getSession(ctx, merchant.id, id) : null;
}
