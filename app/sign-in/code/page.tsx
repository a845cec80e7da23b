import { headers } from "next/headers";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { CodeForm } from "@/components/staff/sign-in-forms";
import { SignInPage, type SignInProps } from "@/components/staff/sign-in-page";
import { appContext } from "@/server/app-context";
import { returnPath, withQuery } from "@/server/staff/request";
import { awaitingCode } from "@/server/staff/sign-in";

export const metadata = { title: "Enter your code" };

export default async function Page({ searchParams }: SignInProps): Promise<ReactNode> {
  const query = await searchParams;
  const next = returnPath(query.next);
  if (!(await awaitingCode(appContext(), await headers())))
    redirect(withQuery("/sign-in", { notice: "start-again", next }));
  return (
    <SignInPage
      title="Enter your code"
      lead="Open your authenticator app and enter the six digits that it shows for Tandem."
      footer="Lost your phone and your backup codes? A manager or an admin can reset your two-step sign-in."
    >
      <CodeForm next={next} notice={query.notice} />
    </SignInPage>
  );
}
