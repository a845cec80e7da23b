import { notFound } from "next/navigation";
import { appContext } from "@/server/app-context";
import { type Caller, findCaller } from "@/server/backoffice/customers/callers";
import { survivorOf } from "@/server/core/customers/survivors";
import type { Merchant } from "@/server/core/merchants/merchants";
import { isUuid } from "@/server/platform/ids";
import { recordView } from "@/server/staff/audit-reads";
import { CONSOLE_USERS } from "@/server/staff/roles";
import { requireStaff } from "./require-staff";

/** The caller that a page of the console shows, which the audit log records. */
export async function openCaller(merchant: Merchant, id: string): Promise<Caller> {
  const ctx = appContext();
  const caller = (await findCaller(ctx, merchant, isUuid(id) ? await survivorOf(ctx.db, id) : id)) ?? notFound();
  await recordView(ctx, await requireStaff(CONSOLE_USERS), "customer", { id: caller.id, merchantId: merchant.id });
  return caller;
}
