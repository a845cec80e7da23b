import type { ReactNode } from "react";
import { MemberList } from "@/components/admin/members/member-list";
import { requireStaff } from "@/server/pages/require-staff";
import { MANAGERS } from "@/server/staff/roles";

export const metadata = { title: "Staff" };

export default async function Page(): Promise<ReactNode> {
  await requireStaff(MANAGERS);
  return <MemberList />;
}
