import type { ReactNode } from "react";
import { BillPage } from "@/components/admin/bills/bill-page";
import { requireStaff } from "@/server/pages/require-staff";
import { READERS } from "@/server/staff/roles";

export const metadata = { title: "Bill" };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  await requireStaff(READERS);
  return <BillPage id={(await params).id} />;
}
