import type { ReactNode } from "react";
import { InvitationForm } from "@/components/staff/sign-in-forms";
import { SignInPage, type SignInProps } from "@/components/staff/sign-in-page";
import { ButtonLink } from "@/components/ui/button";
import { appContext } from "@/server/app-context";
import { findInvited } from "@/server/staff/invitations";
import { ROLE_NAMES } from "@/server/staff/roles";

export const metadata = { title: "Set your password", robots: "noindex" };

export default async function Page({
  params,
  searchParams,
}: SignInProps & { params: Promise<{ token: string }> }): Promise<ReactNode> {
  const { token } = await params;
  const member = await findInvited(appContext(), token);
  if (!member)
    return (
      <SignInPage
        title="This link no longer works"
        lead="It has been used, replaced or has expired. Ask whoever sent it for a new one."
      >
        <ButtonLink href="/sign-in" variant="secondary" className="w-full">
          Go to sign-in
        </ButtonLink>
      </SignInPage>
    );
  return (
    <SignInPage
      title="Set your password"
      lead={`${member.name} · ${ROLE_NAMES[member.role]} for ${member.merchant?.name ?? "all merchants"}`}
    >
      <InvitationForm token={token} email={member.email} notice={(await searchParams).notice} />
    </SignInPage>
  );
}
