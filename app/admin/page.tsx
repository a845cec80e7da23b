import type { ReactNode } from "react";
import { OverviewPage } from "@/components/admin/overview/overview-page";
import { requireStaff } from "@/server/pages/require-staff";
import { READERS } from "@/server/staff/roles";

export const metadata = { title: "Overview" };

export default async function Page(): Promise<ReactNode> {
  await requireStaff(READERS);
  return <OverviewPage />;
}
