import type { ReactNode } from "react";
import { MerchantPage } from "@/components/admin/merchants/merchant-page";
import { requireStaff } from "@/server/pages/require-staff";
import { MANAGERS } from "@/server/staff/roles";

export const metadata = { title: "Merchant" };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  await requireStaff(MANAGERS);
  return <MerchantPage id={(await params).id} />;
}
