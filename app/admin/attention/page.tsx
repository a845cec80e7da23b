import type { ReactNode } from "react";
import { AttentionPage } from "@/components/admin/attention/attention-page";
import { requireStaff } from "@/server/pages/require-staff";
import { READERS } from "@/server/staff/roles";

export const metadata = { title: "Needs attention" };

export default async function Page(): Promise<ReactNode> {
  await requireStaff(READERS);
  return <AttentionPage />;
}
