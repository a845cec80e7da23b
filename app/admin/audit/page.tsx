import type { ReactNode } from "react";
import { AuditLog } from "@/components/admin/audit/audit-log";
import { requireStaff } from "@/server/pages/require-staff";
import { MANAGERS } from "@/server/staff/roles";

export const metadata = { title: "Audit log" };

export default async function Page(): Promise<ReactNode> {
  await requireStaff(MANAGERS);
  return <AuditLog />;
}
