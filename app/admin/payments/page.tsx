import type { ReactNode } from "react";
import { PaymentList } from "@/components/admin/payments/payment-list";
import { requireStaff } from "@/server/pages/require-staff";
import { READERS } from "@/server/staff/roles";

export const metadata = { title: "Payments" };

export default async function Page(): Promise<ReactNode> {
  await requireStaff(READERS);
  return <PaymentList />;
}
