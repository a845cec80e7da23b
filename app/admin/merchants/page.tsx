import type { ReactNode } from "react";
import { MerchantList } from "@/components/admin/merchants/merchant-list";
import { requireStaff } from "@/server/pages/require-staff";
import { MANAGERS } from "@/server/staff/roles";

export const metadata = { title: "Merchants" };

export default async function Page(): Promise<ReactNode> {
  await requireStaff(MANAGERS);
  return <MerchantList />;
}
