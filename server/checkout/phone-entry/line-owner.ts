import { firstGroupToUse, memberWithAgentId } from "@/server/core/merchants/agent-ids";
import type { Merchant } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import type { Session } from "../sessions/model";

/**
 * Whether this session may use its agent's phone line. CASI finds a call by `userId` alone, so naming another merchant's
 * agent would otherwise give away their caller's card.
 */
export async function ownsLine(ctx: Context, session: Session, merchant: Merchant): Promise<boolean> {
  const userId = session.agent?.userId;
  if (!userId) return false;
  const member = await memberWithAgentId(ctx.db, userId);
  if (!member) return (await firstGroupToUse(ctx.db, userId)) === merchant.groupId;
  // An admin works for every merchant, so their line follows them into the checkouts that they open in the console.
  return member.merchantId ? member.merchantId === merchant.id : session.staffId === member.id;
}
