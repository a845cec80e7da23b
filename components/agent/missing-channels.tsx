"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { CHANNEL_SETTINGS } from "@/server/backoffice/lists/labels";
import { MANAGERS } from "@/server/staff/roles";
import { useHasRole, useSession } from "../staff/session";
import { useTRPC } from "../staff/trpc";
import { Alert } from "../ui/alert";
import { whomToAsk } from "./whom-to-ask";

function namesOf(channels: (keyof typeof CHANNEL_SETTINGS)[], type: "conjunction" | "disjunction"): string {
  return new Intl.ListFormat("en-US", { type }).format(channels.map((channel) => CHANNEL_SETTINGS[channel]));
}

/** Says which setting keeps the agent from taking a new card, and who can change it. */
export function MissingChannels(): ReactNode {
  const { merchant } = useSession();
  const isManager = useHasRole(MANAGERS);
  const { data } = useQuery(useTRPC().console.missingChannels.queryOptions());
  if (!data || !merchant) return null;
  const { off, notSetUp, isAccessVerified, managers } = data;
  return (
    <Alert tone="warning" title="You have no way to take a new card yet" className="text-sm">
      <p>
        A manager or an admin can change this in the dashboard{isManager ? ":" : `. Ask ${whomToAsk(managers)} to:`}
      </p>
      <ul className="list-disc space-y-1 pl-5">
        {off.length > 0 && (
          <li>
            Turn on {namesOf(off, "disjunction")} under{" "}
            {isManager ? (
              <Link href={`/admin/merchants/${merchant.id}`} prefetch={false} className="link">
                Features and channels
              </Link>
            ) : (
              "Features and channels"
            )}
            , in the Card channels of {merchant.name}.
          </li>
        )}
        {!isAccessVerified && (
          <li>
            {off.length > 0 ? "Or turn" : "Turn"} on Access verified for your login under Staff, so that you can type a
            card. That needs the card channel Web form.
          </li>
        )}
      </ul>
      {notSetUp.length > 0 && <p>An admin has yet to set up {namesOf(notSetUp, "conjunction")} for this install.</p>}
    </Alert>
  );
}
