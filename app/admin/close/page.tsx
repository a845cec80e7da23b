import type { ReactNode } from "react";
import { ClosePage } from "@/components/admin/movements/close-page";
import { requireStaff } from "@/server/pages/require-staff";
import { READERS } from "@/server/staff/roles";

export const metadata = { title: "Close the day" };

export default async function Page(): Promise<ReactNode> {
  await requireStaff(READERS);
  return <ClosePage />;
}
