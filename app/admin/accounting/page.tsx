import type { ReactNode } from "react";
import { AccountingPage } from "@/components/admin/accounting/accounting-page";
import { requireStaff } from "@/server/pages/require-staff";
import { READERS } from "@/server/staff/roles";

export const metadata = { title: "Accounting" };

export default async function Page(): Promise<ReactNode> {
  await requireStaff(READERS);
  return <AccountingPage />;
}
