"use client";

import { keepPreviousData, useMutation, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { MANAGERS } from "@/server/staff/roles";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { useHasRole, useSession } from "../../staff/session";
import { Time } from "../../staff/time";
import { useToast } from "../../staff/toast";
import { type Inputs, useTRPC } from "../../staff/trpc";
import { Button, buttonClass } from "../../ui/button";
import { Card } from "../../ui/card";
import { EmptyState } from "../../ui/states";
import { pluralize } from "../records/labels";
import { type Column, DataTable } from "../shell/data-table";
import { ExportButton } from "../shell/export-button";
import { FilterBar, SearchFilter, SelectFilter } from "../shell/filters";
import { Muted } from "../shell/form-parts";
import { PageHeader } from "../shell/page-header";
import { Pager } from "../shell/pager";
import { useUrlFilters } from "../shell/use-url-filters";
import { type Delivery, DeliveryState, pollingFor, replyName, STATE_NAMES } from "./delivery-state";
import { TestEventDialog } from "./test-event-dialog";

type Filters = Inputs["webhooks"]["countFailed"];

const bare = (url: string): string => url.replace(/^https?:\/\//, "");

function EventName({ delivery }: { delivery: Delivery }): ReactNode {
  return (
    <>
      {delivery.name}
      <span className="block text-xs font-normal text-muted sm:hidden">
        <Time value={delivery.createdAt} />
      </span>
    </>
  );
}

const COLUMNS: Column<Delivery>[] = [
  {
    header: "Event",
    cell: (delivery) => <EventName delivery={delivery} />,
    className: "text-[0.8125rem] max-sm:wrap-anywhere",
  },
  { header: "Status", cell: (delivery) => <DeliveryState delivery={delivery} /> },
  {
    header: "Endpoint",
    cell: ({ url, merchantName }) => <span title={`${merchantName}: ${url}`}>{bare(url)}</span>,
    from: "lg",
    className: "w-1/3 max-w-0 truncate",
  },
  {
    header: "Last reply",
    cell: ({ lastTry }) => (lastTry ? replyName(lastTry) : <Muted>Not tried</Muted>),
    from: "md",
    className: "whitespace-nowrap",
  },
  { header: "Tries", cell: ({ tries }) => tries, align: "right", from: "md" },
  { header: "Created", cell: ({ createdAt }) => <Time value={createdAt} />, from: "sm" },
];

function ResendFailed({ filters, isFiltered }: { filters: Filters; isFiltered: boolean }): ReactNode {
  const trpc = useTRPC();
  const toast = useToast();
  const [isOpen, setIsOpen] = useState(false);
  const failed = useQuery(trpc.webhooks.countFailed.queryOptions(filters, { refetchInterval: 10_000 })).data ?? 0;
  const resend = useMutation(
    trpc.webhooks.resendFailed.mutationOptions({
      onSuccess: (count) => toast(`${pluralize(count, "webhook")} queued`),
    }),
  );
  return (
    <>
      {failed > 0 && (
        <Button size="sm" onClick={() => setIsOpen(true)}>
          Resend all failed ({failed.toLocaleString("en-US")})
        </Button>
      )}
      {isOpen && (
        <ConfirmDialog
          title={`Resend ${pluralize(failed, "webhook")}?`}
          confirmLabel="Resend"
          onConfirm={() => resend.mutateAsync(filters)}
          onClose={() => setIsOpen(false)}
        >
          <p>
            Each failed or retrying webhook{isFiltered && " that matches the filters"} is sent now with its original id,
            and retried for three days.
          </p>
        </ConfirmDialog>
      )}
    </>
  );
}

function NoDeliveries({ hasEndpoint }: { hasEndpoint: boolean }): ReactNode {
  const { merchant } = useSession();
  const add = useHasRole(MANAGERS) && (
    <Link
      href={merchant ? `/admin/merchants/${merchant.id}` : "/admin/merchants"}
      className={buttonClass({ variant: "secondary" })}
    >
      Add an endpoint
    </Link>
  );
  if (hasEndpoint)
    return (
      <EmptyState title="No webhooks yet">Each outcome of a payment, refund or dispute will show here.</EmptyState>
    );
  return (
    <EmptyState title="No endpoint to send webhooks to" action={add}>
      Endpoints are added on the merchant’s page.
    </EmptyState>
  );
}

export function DeliveryList({ eventNames }: { eventNames: string[] }): ReactNode {
  const trpc = useTRPC();
  const { filters: given, cursor, isFiltered, clear } = useUrlFilters(["q", "state", "name", "endpointId"]);
  const filters = given as Filters;
  const query = useQuery(
    trpc.webhooks.list.queryOptions(
      { ...filters, cursor },
      { placeholderData: keepPreviousData, refetchInterval: ({ state }) => pollingFor(state.data?.rows ?? []) },
    ),
  );
  const endpoints = useQuery(trpc.webhooks.endpoints.queryOptions()).data;
  const { merchant } = useSession();
  const canSend = useHasRole(MANAGERS);
  const [isTesting, setIsTesting] = useState(false);
  const hasEndpoint = endpoints?.some(({ active }) => active) ?? true;

  const actions = (
    <>
      <ExportButton list="webhooks" filters={given} />
      {canSend && (
        <Button variant="secondary" size="sm" disabled={!endpoints || !hasEndpoint} onClick={() => setIsTesting(true)}>
          Send a test event
        </Button>
      )}
      {canSend && <ResendFailed filters={filters} isFiltered={isFiltered} />}
    </>
  );
  const endpointOptions = endpoints?.map(({ id, url, merchantName }) => ({
    value: id,
    label: merchant ? bare(url) : `${merchantName}: ${bare(url)}`,
  }));
  return (
    <>
      <PageHeader
        title="Webhooks"
        description="What was sent to each endpoint, and how it answered."
        actions={actions}
      />
      <FilterBar onClear={isFiltered && clear}>
        <SearchFilter name="q" label="Search webhooks" placeholder="Event, payment, refund or transaction id" />
        <SelectFilter name="state" label="Status" options={STATE_NAMES} />
        <SelectFilter name="name" label="Event" options={eventNames.map((name) => ({ value: name, label: name }))} />
        <SelectFilter name="endpointId" label="Endpoint" options={endpointOptions ?? []} />
      </FilterBar>
      <Card flush>
        <DataTable
          label="Webhooks"
          query={query}
          rows={query.data?.rows}
          columns={COLUMNS}
          rowKey={({ id }) => id}
          href={({ id }) => `/admin/webhooks/${id}`}
          empty={
            isFiltered ? (
              <EmptyState title="No webhooks match these filters" />
            ) : (
              <NoDeliveries hasEndpoint={hasEndpoint} />
            )
          }
        />
        <Pager page={query.data} />
      </Card>
      {isTesting && <TestEventDialog onClose={() => setIsTesting(false)} />}
    </>
  );
}
