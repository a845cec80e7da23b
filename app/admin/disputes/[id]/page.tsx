import type { ReactNode } from "react";
import { DisputePage } from "@/components/admin/disputes/dispute-page";
import { requireStaff } from "@/server/pages/require-staff";
import { READERS } from "@/server/staff/roles";

export const metadata = { title: "Dispute" };

export default async function Page({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  await requireStaff(READERS);
  return <DisputePage id={(await params).id} />;
}
