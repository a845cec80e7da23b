import type { ReactNode } from "react";
import { RefundList } from "@/components/admin/refunds/refund-list";
import { requireStaff } from "@/server/pages/require-staff";
import { READERS } from "@/server/staff/roles";

export const metadata = { title: "Refunds" };

export default async function Page(): Promise<ReactNode> {
  await requireStaff(READERS);
  return <RefundList />;
}
