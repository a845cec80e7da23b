import type { ReactNode } from "react";
import { PayoutPage } from "@/components/admin/payouts/payout-page";
import { requireStaff } from "@/server/pages/require-staff";
import { READERS } from "@/server/staff/roles";

export const metadata = { title: "Payout" };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  await requireStaff(READERS);
  return <PayoutPage id={(await params).id} />;
}
