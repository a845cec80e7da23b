import type { ReactNode } from "react";
import { RefundPage } from "@/components/admin/refunds/refund-page";
import { requireStaff } from "@/server/pages/require-staff";
import { READERS } from "@/server/staff/roles";

export const metadata = { title: "Refund" };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  await requireStaff(READERS);
  return <RefundPage id={(await params).id} />;
}
