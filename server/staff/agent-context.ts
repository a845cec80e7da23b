import type { Agent } from "@/server/core/merchants/agent";
import { activeMerchant, type Merchant } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import type { Access } from "./authorize";
import { oneMerchant } from "./scope";

/** The agent who is using the console, and the merchant for whom they work. */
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
