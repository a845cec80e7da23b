import type { Agent } from "@/server/core/merchants/agent";
import type { Merchant } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import type { Access } from "./authorize";
import { requireActiveMerchant } from "./inactive-merchant";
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
  const merchant = await requireActiveMerchant(ctx, oneMerchant(scope), "the console can’t be used for it");
  return { merchant, agent: staff.agent };
}
