"use client";

import type { ReactNode } from "react";
import { homeOf, ROLE_NAMES } from "@/server/staff/roles";
import { Alert } from "../../ui/alert";
import { ButtonLink } from "../../ui/button";
import { ArrowRightIcon } from "../../ui/icons";
import { TandemLogo } from "../../ui/logo";
import { AccountMenu } from "../account-menu";
import { useSession } from "../session";
import { DailySummaryCard } from "./daily-summary-card";
import { PasswordCard } from "./password-card";
import { TwoStepCard } from "./two-step-card";

/** `next` is the page that was asked for when two-step sign-in turned out to be missing. */
export function AccountPage({ next }: { next: string | null }): ReactNode {
  const { staff, mustSetUpTwoStep } = useSession();
  const onward = next ?? homeOf(staff.role);
  return (
    <div className="min-h-dvh bg-canvas text-sm">
      <header className="flex h-14 items-center justify-between border-b border-line bg-surface px-4 sm:px-8">
        <TandemLogo />
        <AccountMenu />
      </header>
      <main className="mx-auto max-w-xl space-y-4 px-4 py-8">
        <div>
          <h1 className="text-title">Your account</h1>
          <p className="mt-1 text-muted">
            {staff.name} · {staff.email} · {ROLE_NAMES[staff.role]}
          </p>
        </div>
        {mustSetUpTwoStep && (
          <Alert tone="warning" title="Set up two-step sign-in to go on">
            Everyone who can see patients’ payments needs it. It takes about a minute.
          </Alert>
        )}
        <TwoStepCard />
        <PasswordCard />
        {staff.role === "ADMIN" && !mustSetUpTwoStep && <DailySummaryCard />}
        {!mustSetUpTwoStep && (
          <ButtonLink href={onward} variant={next ? "primary" : "quiet"}>
            Go to the {onward.startsWith("/agent") ? "agent console" : "dashboard"}
            <ArrowRightIcon className="size-4" />
          </ButtonLink>
        )}
      </main>
    </div>
  );
}
