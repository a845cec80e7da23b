import type { ReactNode } from "react";
import { DoctorPage } from "@/components/admin/doctor/doctor-page";
import { requireStaff } from "@/server/pages/require-staff";
import { ADMINS } from "@/server/staff/roles";

export const metadata = { title: "Set-up checks" };

export default async function Page(): Promise<ReactNode> {
  await requireStaff(ADMINS);
  return <DoctorPage />;
}
