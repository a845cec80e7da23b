import { redirect } from "next/navigation";
import { appContext } from "@/server/app-context";
import { merchantById } from "@/server/core/merchants/merchants";
import { type AgentContext, agentContextAt } from "@/server/staff/agent-context";
import { CONSOLE_USERS } from "@/server/staff/roles";
import { requireStaff } from "./require-staff";

/** Guards a page of the console. Without an active merchant it leads to the first page, which says what is missing. */
export async function requireAgentContext(): Promise<AgentContext> {
  const access = await requireStaff(CONSOLE_USERS);
  const { merchantId } = access.scope;
  if (!merchantId) redirect("/agent");
  const merchant = await merchantById(appContext(), merchantId);
  if (!merchant.active) redirect("/agent");
  return agentContextAt(merchant, access);
}
