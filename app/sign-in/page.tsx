import { cookies } from "next/headers";
import type { ReactNode } from "react";
import { PasswordForm } from "@/components/staff/sign-in-forms";
import { SignInPage, type SignInProps } from "@/components/staff/sign-in-page";
import { appContext } from "@/server/app-context";
import { TYPED_EMAIL_COOKIE } from "@/server/staff/sign-in-forms";
import { returnPath } from "@/server/staff/request";

export const metadata = { title: "Sign in" };

export default async function Page({ searchParams }: SignInProps): Promise<ReactNode> {
  const { next, notice } = await searchParams;
  const wasPaying = (notice ?? "ended") === "ended" && returnPath(next)?.startsWith("/agent/checkouts/");
  const footer = appContext().settings.sandboxUrl
    ? "This is a sandbox. Its logins were printed when it started, and are in sandbox.json in the data folder."
    : "Forgot your password? A manager or an admin can give you a link to set a new one.";
  return (
    <SignInPage title="Sign in" notice={wasPaying ? "ended-in-checkout" : notice} footer={footer}>
      <PasswordForm next={returnPath(next)} email={(await cookies()).get(TYPED_EMAIL_COOKIE)?.value} />
    </SignInPage>
  );
}
