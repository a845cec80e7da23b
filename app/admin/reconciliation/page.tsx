import type { ReactNode } from "react";
import { ReconciliationPage } from "@/components/admin/reconciliation/reconciliation-page";
import { requireStaff } from "@/server/pages/require-staff";
import { READERS } from "@/server/staff/roles";

export const metadata = { title: "Reconciliation" };

export default async function Page(): Promise<ReactNode> {
  await requireStaff(READERS);
  return <ReconciliationPage />;
}
