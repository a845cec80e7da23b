import type { ReactNode } from "react";
import { ImportPage } from "@/components/admin/bill-import/import-page";
import { requireStaff } from "@/server/pages/require-staff";
import { MANAGERS } from "@/server/staff/roles";

export const metadata = { title: "Import bills" };

export default async function Page(): Promise<ReactNode> {
  await requireStaff(MANAGERS);
  return <ImportPage />;
}
