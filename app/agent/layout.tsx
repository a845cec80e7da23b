import type { Metadata } from "next";
import type { ReactNode } from "react";
import { ConsoleShell } from "@/components/agent/shell";
import { StaffProvider } from "@/components/staff/provider";
import { appContext } from "@/server/app-context";
import { describeSession } from "@/server/staff/describe-session";
import { requireStaff } from "@/server/pages/require-staff";
import { CONSOLE_USERS } from "@/server/staff/roles";

export const metadata: Metadata = { title: "Agent console" };

export default async function ConsoleLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const access = await requireStaff(CONSOLE_USERS);
  return (
    <StaffProvider session={await describeSession(appContext(), access)}>
      <ConsoleShell agentId={access.staff.agent.userId}>{children}</ConsoleShell>
    </StaffProvider>
  );
}
