import type { ReactNode } from "react";
import { CustomerPage } from "@/components/admin/customers/customer-page";
import { requireStaff } from "@/server/pages/require-staff";
import { READERS } from "@/server/staff/roles";

export const metadata = { title: "Customer" };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  await requireStaff(READERS);
  return <CustomerPage id={(await params).id} />;
}
