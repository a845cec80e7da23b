"use client";

import { keepPreviousData, useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { type ReactNode, useEffect, useState } from "react";
import { addDays, dayOf } from "@/server/platform/calendar";
import { DIFFERENCE_KINDS } from "@/server/backoffice/lists/labels";
import { ADMINS, MANAGERS } from "@/server/staff/roles";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { QueryView } from "../../staff/query-view";
import { useHasRole, useSession } from "../../staff/session";
import { Time, timeZoneName } from "../../staff/time";
import { type Inputs, type Outputs, useTRPC } from "../../staff/trpc";
import { textOf } from "../../staff/use-submit";
import { Alert } from "../../ui/alert";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { TextField } from "../../ui/field";
import { CheckIcon } from "../../ui/icons";
import { Skeleton } from "../../ui/skeleton";
import { EmptyState } from "../../ui/states";
import { rangeText } from "../records/days";
import { pluralize } from "../records/labels";
import { type Column, DataTable } from "../shell/data-table";
import { ExportButton } from "../shell/export-button";
import { SelectFilter } from "../shell/filters";
import { PageHeader } from "../shell/page-header";
import { Pager } from "../shell/pager";
import { useUrlFilters } from "../shell/use-url-filters";
import { Balances } from "./balances";
import { DifferenceItem } from "./difference-item";

type Run = Outputs["reconciliation"]["runs"][number];

function Result({ status, differing }: Run): ReactNode {
  if (status === "RUNNING") return <Badge tone="info">Running</Badge>;
  if (status === "FAILED") return <Badge tone="danger">Not finished</Badge>;
  return differing > 0 ? (
    <Badge tone="warning">{pluralize(differing, "difference")}</Badge>
  ) : (
    <Badge tone="success">No differences</Badge>
  );
}

const RUN_COLUMNS: Column<Run>[] = [
  { header: "Days", cell: ({ fromDay, toDay }) => rangeText(fromDay, toDay) },
  { header: "Result", cell: (run) => <Result {...run} /> },
  { header: "Records compared", cell: ({ compared }) => compared.toLocaleString("en-US"), align: "right", from: "sm" },
  { header: "Kind", cell: ({ isDaily }) => (isDaily ? "Daily" : "On demand"), from: "md" },
  { header: "Started", cell: ({ createdAt }) => <Time value={createdAt} />, from: "sm", className: "w-px text-muted" },
];

function RunDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { timeZone } = useSession();
  const [today] = useState(() => dayOf(timeZone, Date.now()));
  const start = useMutation(useTRPC().reconciliation.start.mutationOptions());
  return (
    <ConfirmDialog
      title="Reconcile now"
      confirmLabel="Start"
      onConfirm={(data) => start.mutateAsync({ from: textOf(data, "from"), to: textOf(data, "to") })}
      onClose={onClose}
    >
      {(errors) => (
        <>
          <p>
            Compares the charges, refunds, credits and disputes of these days, in {timeZoneName(timeZone)}. It changes
            none of them.
          </p>
          <div className="grid gap-3 sm:grid-cols-2">
            <TextField type="date" label="From" name="from" defaultValue={addDays(today, -30)} error={errors.from} />
            <TextField type="date" label="To" name="to" defaultValue={today} error={errors.to} />
          </div>
        </>
      )}
    </ConfirmDialog>
  );
}

function Differences(): ReactNode {
  const { filters, cursor, isFiltered } = useUrlFilters(["status", "kind"]);
  const input = { ...filters, cursor } as Inputs["reconciliation"]["differences"];
  const query = useQuery(
    useTRPC().reconciliation.differences.queryOptions(input, { placeholderData: keepPreviousData }),
  );
  const controls = (
    <>
      <SelectFilter
        name="status"
        label="Status"
        anyLabel="Open"
        options={{ ACCEPTED: "Accepted", RESOLVED: "Resolved" }}
      />
      <SelectFilter name="kind" label="Kind" options={DIFFERENCE_KINDS} />
      <ExportButton list="differences" filters={filters} />
    </>
  );
  const none = isFiltered ? (
    <EmptyState title="No differences match" />
  ) : (
    <EmptyState icon={<CheckIcon />} tone="success" title="No open differences" />
  );
  return (
    <Card flush title="Differences" actions={controls}>
      <QueryView query={query} loading={<Skeleton className="m-4 h-32" />}>
        {({ rows }) =>
          rows.length === 0 ? (
            none
          ) : (
            <ul aria-label="Differences" className="divide-y divide-line">
              {rows.map((difference) => (
                <DifferenceItem key={difference.id} difference={difference} />
              ))}
            </ul>
          )
        }
      </QueryView>
      <Pager page={query.data} />
    </Card>
  );
}

export function ReconciliationPage(): ReactNode {
  const trpc = useTRPC();
  const client = useQueryClient();
  const [isStarting, setIsStarting] = useState(false);
  const runs = useQuery(
    trpc.reconciliation.runs.queryOptions(undefined, {
      refetchInterval: ({ state }) => state.data?.some(({ status }) => status === "RUNNING") === true && 1000,
    }),
  );
  const ended = runs.data
    ?.filter(({ status }) => status !== "RUNNING")
    .map(({ id }) => id)
    .join();
  useEffect(() => {
    if (!ended) return;
    void client.invalidateQueries(trpc.reconciliation.differences.queryFilter());
    void client.invalidateQueries(trpc.reconciliation.balances.queryFilter());
  }, [ended, client, trpc]);
  const isAdmin = useHasRole(ADMINS);
  const start = useHasRole(MANAGERS) && (
    <Button size="sm" onClick={() => setIsStarting(true)}>
      Reconcile now
    </Button>
  );
  const noRuns = <EmptyState title="No runs yet">The first daily run starts within the hour.</EmptyState>;
  return (
    <>
      <PageHeader
        title="Reconciliation"
        description="Tandem’s records against the processor’s own lists, both ways, every day."
        actions={start}
      />
      <div className="space-y-4">
        {runs.data?.[0]?.status === "FAILED" && (
          <Alert tone="warning" title="The last run was not finished">
            The processor’s records could not all be read, so there may be differences that are not shown. Run it again.
          </Alert>
        )}
        <Differences />
        {isAdmin && <Balances />}
        <Card flush title="Recent runs">
          <DataTable
            label="Recent runs"
            query={runs}
            rows={runs.data}
            columns={RUN_COLUMNS}
            rowKey={({ id }) => id}
            loadingRows={2}
            empty={noRuns}
          />
        </Card>
      </div>
      {isStarting && <RunDialog onClose={() => setIsStarting(false)} />}
    </>
  );
}
