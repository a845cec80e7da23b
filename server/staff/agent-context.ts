import type { Agent } from "@/server/core/merchants/agent";
import { activeMerchant, type Merchant } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import type { Access } from "./authorize";
import { oneMerchant } from "./scope";

/** Who sits at the console, and for which merchant. */
export interface AgentContext {
  merchant: Merchant;
  agent: Agent;
}

export async function agentContextOf(
  ctx: Context,
  { staff, scope }: Pick<Access, "staff" | "scope">,
): Promise<AgentContext> {
  return { merchant: await activeMerchant(ctx, oneMerchant(scope)), agent: staff.agent };
}
