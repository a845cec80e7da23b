import type { ReactNode } from "react";
import { AdminShell } from "@/components/admin/shell/shell";
import { StaffProvider } from "@/components/staff/provider";
import { appContext } from "@/server/app-context";
import { describeSession } from "@/server/staff/describe-session";
import { requireStaff } from "@/server/pages/require-staff";
import { READERS } from "@/server/staff/roles";

export default async function AdminLayout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const access = await requireStaff(READERS);
  return (
    <StaffProvider session={await describeSession(appContext(), access)}>
      <AdminShell>{children}</AdminShell>
    </StaffProvider>
  );
}
