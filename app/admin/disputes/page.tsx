import type { ReactNode } from "react";
import { DisputeList } from "@/components/admin/disputes/dispute-list";
import { requireStaff } from "@/server/pages/require-staff";
import { READERS } from "@/server/staff/roles";

export const metadata = { title: "Disputes" };

export default async function Page(): Promise<ReactNode> {
  await requireStaff(READERS);
  return <DisputeList />;
}
