import type { ReactNode } from "react";
import { CustomerList } from "@/components/admin/customers/customer-list";
import { requireStaff } from "@/server/pages/require-staff";
import { READERS } from "@/server/staff/roles";

export const metadata = { title: "Customers" };

export default async function Page(): Promise<ReactNode> {
  await requireStaff(READERS);
  return <CustomerList />;
}
