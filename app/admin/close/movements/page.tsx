import type { ReactNode } from "react";
import { MovementList } from "@/components/admin/movements/movement-list";
import { requireStaff } from "@/server/pages/require-staff";
import { READERS } from "@/server/staff/roles";

export const metadata = { title: "Movements" };

export default async function Page(): Promise<ReactNode> {
  await requireStaff(READERS);
  return <MovementList />;
}
