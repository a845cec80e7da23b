import type { ReactNode } from "react";
import { DeliveryPage } from "@/components/admin/webhooks/delivery-page";
import { requireStaff } from "@/server/pages/require-staff";
import { READERS } from "@/server/staff/roles";

export const metadata = { title: "Webhook" };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  await requireStaff(READERS);
  return <DeliveryPage id={(await params).id} />;
}
