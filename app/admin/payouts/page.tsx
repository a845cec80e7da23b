import type { ReactNode } from "react";
import { PayoutList } from "@/components/admin/payouts/payout-list";
import { requireStaff } from "@/server/pages/require-staff";
import { READERS } from "@/server/staff/roles";

export const metadata = { title: "Payouts" };

export default async function Page(): Promise<ReactNode> {
  await requireStaff(READERS);
  return <PayoutList />;
}
