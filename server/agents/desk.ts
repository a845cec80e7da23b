import { activeMerchant, type Merchant } from "../merchants/merchants";
import type { Context } from "../platform/context";
import type { Agent } from "../platform/fields";
import type { Access } from "../staff/authorize";
import { oneMerchant } from "../staff/scope";

/** Who sits at the console, and for which merchant. */
export interface Desk {
  merchant: Merchant;
  agent: Agent;
}

export async function deskOf(ctx: Context, { staff, scope }: Pick<Access, "staff" | "scope">): Promise<Desk> {
  return { merchant: await activeMerchant(ctx, oneMerchant(scope)), agent: staff.agent };
}
