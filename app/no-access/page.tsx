import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { LockIcon } from "@/components/ui/icons";
import { MessagePage } from "@/components/ui/message-page";
import { requireStaff } from "@/server/pages/require-staff";
import { EVERYONE, homeOf, ROLE_NAMES } from "@/server/staff/roles";

export const metadata = { title: "No access" };

export default async function Page(): Promise<ReactNode> {
  const { email, role } = (await requireStaff(EVERYONE)).staff;
  const actions = (
    <>
      <ButtonLink href={homeOf(role)}>Go to the {role === "AGENT" ? "agent console" : "dashboard"}</ButtonLink>
      <ButtonLink href="/sign-in" variant="secondary">
        Use another account
      </ButtonLink>
    </>
  );
  return (
    <MessagePage icon={<LockIcon />} title="You don’t have access to that page" action={actions}>
      <p>
        You are signed in as {email}, with the role {ROLE_NAMES[role]}. A manager or an admin can change it.
      </p>
    </MessagePage>
  );
}
