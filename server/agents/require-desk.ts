import { redirect } from "next/navigation";
import { appContext } from "../app-context";
import { merchantById } from "../merchants/merchants";
import { requireStaff } from "../staff/require-staff";
import { CONSOLE_USERS } from "../staff/roles";
import type { Desk } from "./desk";

/** Guards a page of the console. An admin who has yet to choose a merchant goes to its first page. */
export async function requireDesk(): Promise<Desk> {
  const { staff, scope } = await requireStaff(CONSOLE_USERS);
  if (!scope.merchantId) redirect("/agent");
  return { merchant: await merchantById(appContext(), scope.merchantId), agent: staff.agent };
}
