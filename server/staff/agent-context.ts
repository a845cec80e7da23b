import type { Agent } from "@/server/core/merchants/agent";
import type { Merchant } from "@/server/core/merchants/merchants";
import { elapsedMs } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { type Access, IDLE_MS } from "./authorize";
import { requireActiveMerchant } from "./inactive-merchant";
import { CONSOLE_USERS } from "./roles";
import { oneMerchant } from "./scope";

/** The `source` of what is done in the console. */
export const CONSOLE_SOURCE = "agent-console";

/** The agent who is using the console, and the merchant for whom they work. */
export interface AgentContext {
  merchant: Merchant;
  agent: Agent;
  staffId: string;
  signInId: string;
}

export function agentContextAt(merchant: Merchant, { staff, sessionId }: Access): AgentContext {
  return { merchant, agent: staff.agent, staffId: staff.id, signInId: sessionId };
}

export async function agentContextOf(ctx: Context, access: Access): Promise<AgentContext> {
  const merchant = await requireActiveMerchant(ctx, oneMerchant(access.scope), "the console can’t be used for it");
  return agentContextAt(merchant, access);
}

/** Read afresh for each request to a checkout that the console opened, so that a change reaches it at once. */
export const checkSignIn: Context["checkSignIn"] = async (ctx, { staffId, signInId, merchantId }) => {
  const signIn = await ctx.db.staffSession.findFirst({
    // A checkout that version 0.1.0 opened names no sign-in, so any of its agent's will do.
    where: {
      userId: staffId,
      id: signInId ?? undefined,
      member: { disabledAt: null, role: { in: [...CONSOLE_USERS] } },
    },
    orderBy: { lastActiveAt: "desc" },
    include: { member: true },
  });
  if (!signIn || (signIn.member.merchantId ?? merchantId) !== merchantId) return null;
  const now = ctx.clock.now();
  // Better Auth sets `expiresAt` by the system's clock.
  const hasLapsed = elapsedMs(signIn.lastActiveAt, now) >= IDLE_MS || signIn.expiresAt <= new Date();
  return { isAccessVerified: signIn.member.isAccessVerified, hasLapsed };
};
