"use client";

import { useSearchParams } from "next/navigation";
import { type ReactNode, useState } from "react";
import { Prompt } from "@/widget/agent/prompt";
import { useSession } from "../staff/session";
import { Button } from "../ui/button";
import { Card } from "../ui/card";
import { PlusIcon, UserIcon } from "../ui/icons";
import { EmptyState } from "../ui/states";
import { CallerSearch } from "./caller-search";
import { MissingChannels } from "./missing-channels";
import { NewCallerDialog } from "./new-caller-dialog";
import { OwnCheckouts } from "./open-checkouts";
import { RecentPayments } from "./recent-payments";
import { OwnRequests } from "./requests";

export function ConsoleHome(): ReactNode {
  const { staff, merchant } = useSession();
  const [query, setQuery] = useState(useSearchParams().get("q") ?? "");
  const [isAdding, setIsAdding] = useState(false);
  if (!merchant)
    return (
      <EmptyState heading="h1" icon={<UserIcon />} title="Choose a merchant">
        <p>Pick the merchant that you take calls for, at the top of the page.</p>
      </EmptyState>
    );
  if (!merchant.active)
    return (
      <EmptyState heading="h1" icon={<UserIcon />} title={`${merchant.name} is inactive`}>
        <p>No payment can be taken for it until an admin makes it active again.</p>
      </EmptyState>
    );
  return (
    <div className="grid items-start gap-5 lg:grid-cols-2">
      <div className="min-w-0 space-y-4">
        <MissingChannels />
        <Prompt
          label="Say"
          say={`Thank you for calling ${merchant.name}. This is ${staff.name.split(/\s/)[0]}. May I have your name?`}
          act="Find the caller, or add them."
        />
        <Card>
          <div className="mb-4 flex flex-wrap items-center justify-between gap-2">
            <h1 className="text-title">Who is calling?</h1>
            <Button variant="secondary" onClick={() => setIsAdding(true)}>
              <PlusIcon className="size-4" />
              New caller
            </Button>
          </div>
          <CallerSearch query={query} onQuery={setQuery} onAdd={() => setIsAdding(true)} />
        </Card>
      </div>
      <div className="min-w-0 space-y-4">
        <OwnCheckouts />
        <OwnRequests />
        <RecentPayments />
      </div>
      {isAdding && <NewCallerDialog searched={query.trim()} onClose={() => setIsAdding(false)} />}
    </div>
  );
}
