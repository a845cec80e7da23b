import type { ReactNode } from "react";
import { PaymentPage } from "@/components/admin/payments/payment-page";
import { requireStaff } from "@/server/pages/require-staff";
import { READERS } from "@/server/staff/roles";

export const metadata = { title: "Payment" };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  await requireStaff(READERS);
  return <PaymentPage id={(await params).id} />;
}
