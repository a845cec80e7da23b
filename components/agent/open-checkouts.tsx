"use client";

import { useMutation, useQuery, useQueryClient, type UseQueryResult } from "@tanstack/react-query";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { errorMessage } from "../staff/errors";
import { QueryFailure } from "../staff/query-view";
import { Time } from "../staff/time";
import { useToast } from "../staff/toast";
import { useTRPC, useTRPCClient } from "../staff/trpc";
import { Badge } from "../ui/badge";
import { Button } from "../ui/button";
import { Card } from "../ui/card";
import { formatMoney } from "../ui/money";
import { formatPhone } from "../ui/phone";
import { REFRESH_MS, WATCH_MS } from "./polling";
import type { OpenCheckout } from "./types";

function nameOf({ link, amount }: OpenCheckout): string {
  const kind = link ? `${link.childSessionMode.startsWith("TEXT") ? "Text" : "Email"} link` : "Checkout";
  return amount === null ? `${kind} to save a card` : `${kind} for ${formatMoney(amount)}`;
}

export function CheckoutSummary({ checkout }: { checkout: OpenCheckout }): ReactNode {
  const { link, isBeingPaid, agentName, reference, createdAt } = checkout;
  const recipient = link && (link.recipient.includes("@") ? link.recipient : formatPhone(link.recipient));
  return (
    <div className="min-w-0 text-sm">
      <p className="font-medium">
        {nameOf(checkout)}{" "}
        {isBeingPaid ? (
          <Badge tone="warning">Being paid</Badge>
        ) : (
          link?.status === "LINK_OPENED" && <Badge tone="info">Opened</Badge>
        )}
      </p>
      <p className="flex flex-wrap gap-x-3 wrap-anywhere text-muted">
        <Time value={createdAt} />
        <span>{agentName ?? "Opened for the patient online"}</span>
        {recipient && <span>To {recipient}</span>}
        <span>{reference}</span>
      </p>
    </div>
  );
}

export function CheckoutRow({ checkout, withCaller }: { checkout: OpenCheckout; withCaller?: boolean }): ReactNode {
  const [client, queries, router, toast] = [useTRPCClient(), useQueryClient(), useRouter(), useToast()];
  const cancel = useMutation(useTRPC().console.cancelCheckout.mutationOptions());
  const [isResuming, setIsResuming] = useState(false);
  const { caller, key, link, agentName } = checkout;
  const choice = { callerId: caller.id, key };
  function fail(error: unknown): void {
    setIsResuming(false);
    toast(errorMessage(error), "danger");
    void queries.invalidateQueries();
  }
  async function resume(): Promise<void> {
    setIsResuming(true);
    router.push(`/agent/checkouts/${(await client.console.resumeCheckout.mutate(choice)).handle}`);
  }
  async function end(): Promise<void> {
    await cancel.mutateAsync(choice);
    toast(link ? "Canceled. The link no longer works" : "Checkout canceled");
  }
  return (
    <li className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2 px-4 py-3 sm:px-5">
      <div className="min-w-0 flex-1 basis-56">
        {withCaller && (
          <Link href={`/agent/callers/${caller.id}`} prefetch={false} className="link inline-block min-h-6 text-sm">
            <bdi>{caller.name ?? "No name on file"}</bdi>
          </Link>
        )}
        <CheckoutSummary checkout={checkout} />
      </div>
      <fieldset aria-label={nameOf(checkout)} className="flex gap-2">
        {agentName && (
          <Button variant="secondary" size="sm" busy={isResuming} onClick={() => resume().catch(fail)}>
            Resume
          </Button>
        )}
        <Button variant="secondary" size="sm" busy={cancel.isPending} onClick={() => end().catch(fail)}>
          Cancel
        </Button>
      </fieldset>
    </li>
  );
}

type Checkouts = UseQueryResult<OpenCheckout[], unknown>;

/** Takes no room while nothing is open. A failure shows, since an agent would take silence to mean the same. */
function OpenCheckouts({
  title,
  query,
  withCaller,
}: {
  title: string;
  query: Checkouts;
  withCaller?: boolean;
}): ReactNode {
  if (!query.data?.length && !query.error) return null;
  return (
    <Card title={title} aria-label={title} flush className="border-warning/40">
      {query.error ? (
        <QueryFailure query={query} />
      ) : (
        <ul className="divide-y divide-line">
          {query.data?.map((checkout) => (
            <CheckoutRow key={checkout.key} checkout={checkout} withCaller={withCaller} />
          ))}
        </ul>
      )}
    </Card>
  );
}

export function useCallerCheckouts(callerId: string, initialData?: OpenCheckout[]): Checkouts {
  return useQuery(
    useTRPC().console.callerCheckouts.queryOptions(
      { callerId },
      { initialData, refetchInterval: ({ state }) => (state.data?.length ? WATCH_MS : REFRESH_MS) },
    ),
  );
}

/** `initial` comes with the page, so that the form under this does not jump while the agent types in it. */
export function CallerCheckouts({ callerId, initial }: { callerId: string; initial: OpenCheckout[] }): ReactNode {
  return <OpenCheckouts title="What is open" query={useCallerCheckouts(callerId, initial)} />;
}

export function OwnCheckouts(): ReactNode {
  const query = useQuery(useTRPC().console.ownCheckouts.queryOptions(undefined, { refetchInterval: REFRESH_MS }));
  return <OpenCheckouts title="Your open links and checkouts" query={query} withCaller />;
}
