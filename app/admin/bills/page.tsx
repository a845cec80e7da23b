import type { ReactNode } from "react";
import { BillList } from "@/components/admin/bills/bill-list";
import { requireStaff } from "@/server/pages/require-staff";
import { READERS } from "@/server/staff/roles";

export const metadata = { title: "Bills" };

export default async function Page(): Promise<ReactNode> {
  await requireStaff(READERS);
  return <BillList />;
}
