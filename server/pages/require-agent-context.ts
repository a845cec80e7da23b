import { redirect } from "next/navigation";
import { appContext } from "@/server/app-context";
import { merchantById } from "@/server/core/merchants/merchants";
import type { AgentContext } from "@/server/staff/agent-context";
import { CONSOLE_USERS } from "@/server/staff/roles";
import { requireStaff } from "./require-staff";

/** Guards a page of the console. An admin who has yet to choose a merchant goes to its first page. */
export async function requireAgentContext(): Promise<AgentContext> {
  const { staff, scope } = await requireStaff(CONSOLE_USERS);
  if (!scope.merchantId) redirect("/agent");
  return { merchant: await merchantById(appContext(), scope.merchantId), agent: staff.agent };
}
