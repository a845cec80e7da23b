import type { ReactNode } from "react";
import { ConsoleHome } from "@/components/agent/home";
import { requireStaff } from "@/server/pages/require-staff";
import { CONSOLE_USERS } from "@/server/staff/roles";

export default async function ConsolePage(): Promise<ReactNode> {
  await requireStaff(CONSOLE_USERS);
  return <ConsoleHome />;
}
