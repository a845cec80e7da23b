import type { ReactNode } from "react";
import { AccountPage } from "@/components/staff/account/account-page";
import { StaffProvider } from "@/components/staff/provider";
import type { SignInProps } from "@/components/staff/sign-in-page";
import { appContext } from "@/server/app-context";
import { describeSession } from "@/server/staff/describe-session";
import { returnPath } from "@/server/staff/request";
import { requireStaff } from "@/server/pages/require-staff";
import { EVERYONE } from "@/server/staff/roles";

export const metadata = { title: "Your account" };

export default async function Page({ searchParams }: SignInProps): Promise<ReactNode> {
  const access = await requireStaff(EVERYONE, { beforeTwoStep: true });
  return (
    <StaffProvider session={await describeSession(appContext(), access)}>
      <AccountPage next={returnPath((await searchParams).next)} />
    </StaffProvider>
  );
}
