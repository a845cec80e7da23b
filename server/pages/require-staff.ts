import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { cache } from "react";
import { appContext } from "@/server/app-context";
import { type Access, findAccess, mustSetUpTwoStep, noteActivity } from "@/server/staff/authorize";
import { returnPath, withQuery } from "@/server/staff/request";
import { homeOf, type Roles } from "@/server/staff/roles";
import { PATH_HEADER } from "./page-headers";

/** One look-up serves the layout and the page. */
export const currentAccess = cache(async (): Promise<Access | null> => {
  const given = new Headers(await headers());
  const access = await findAccess(appContext(), given);
  // Opening a page is activity. The router's own fetches, which include prefetches, are not.
  const isPageLoad = given.get("accept")?.includes("text/html");
  return access && isPageLoad ? noteActivity(appContext(), access) : access;
});

/** Guards a page: anyone else is sent to sign in, and comes back to it afterwards. */
export async function requireStaff(roles: Roles, { beforeTwoStep = false } = {}): Promise<Access> {
  const access = await currentAccess();
  const next = returnPath((await headers()).get(PATH_HEADER));
  if (!access) redirect(withQuery("/sign-in", { next }));
  const { staff } = access;
  if (!beforeTwoStep && mustSetUpTwoStep(appContext(), staff)) redirect(withQuery("/account", { next }));
  if (!roles.includes(staff.role)) redirect(next === "/admin" ? homeOf(staff.role) : "/no-access");
  return access;
}
