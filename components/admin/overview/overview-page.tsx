"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { addDays } from "@/server/platform/calendar";
import { keysOf } from "@/server/backoffice/lists/labels";
import { errorMessage, errorStatus } from "../../staff/errors";
import { QueryView } from "../../staff/query-view";
import { useSession } from "../../staff/session";
import { timeZoneName } from "../../staff/time";
import { useTRPC } from "../../staff/trpc";
import { Alert } from "../../ui/alert";
import { Card } from "../../ui/card";
import { CardIcon } from "../../ui/icons";
import { Skeleton } from "../../ui/skeleton";
import { EmptyState } from "../../ui/states";
import { GROUPS } from "@/server/backoffice/attention/groups";
import { pluralize } from "../records/labels";
import { DateFilter, FilterBar } from "../shell/filters";
import { PageHeader } from "../shell/page-header";
import { RangePresets } from "../shell/range-presets";
import { useUrlFilters } from "../shell/use-url-filters";
import { DayCharts, BreakdownCharts } from "./charts";
import { FeeFigures } from "./fee-figures";
import { DailyTable, Headlines, type Overview } from "./figures";
import { rangeText } from "../records/days";

const REFRESH_MS = 30_000;

function presetsOf(today: string): Record<string, { from: string; to: string }> {
  const last = (days: number): { from: string; to: string } => ({ from: addDays(today, 1 - days), to: today });
  return { Today: last(1), "7 days": last(7), "30 days": last(30), "90 days": last(90) };
}

function NeedsAttention(): ReactNode {
  const counts = useQuery(useTRPC().attention.count.queryOptions(undefined, { refetchInterval: REFRESH_MS })).data;
  const found = counts
    ? keysOf(GROUPS)
        .filter((group) => counts[group] > 0)
        .map((group) => pluralize(counts[group], GROUPS[group].noun))
    : [];
  if (found.length === 0) return null;
  return (
    <Alert tone="warning" className="mb-4">
      <p>
        <Link href="/admin/attention" prefetch={false} className="link">
          Needs attention
        </Link>
        : {found.join(", ")}.
      </p>
    </Alert>
  );
}

function Figures({ overview }: { overview: Overview }): ReactNode {
  const { approved, failed, faulted } = overview.total;
  return (
    <div className="space-y-4">
      <Headlines {...overview} />
      <FeeFigures from={overview.from} to={overview.to} />
      <p className="text-muted">
        Money counts on the day that it moves, as in{" "}
        <Link href={`/admin/close?from=${overview.from}&to=${overview.to}`} prefetch={false} className="link">
          the day’s close
        </Link>
        : a hold when it is captured, a debit when it settles, and a refund, return or lost dispute when it happens.
        Approvals and declines count on the day that a payment began.
      </p>
      {faulted > 0 && (
        <Alert tone="warning" title={`${pluralize(faulted, "payment")} failed without a bank’s decline`}>
          The processor had an outage, or refused the account’s set-up or the request. The approval rate and the decline
          reasons leave such payments out.
        </Alert>
      )}
      {approved + failed + faulted === 0 && overview.days.every(({ volume, refunded }) => !volume && !refunded) ? (
        <Card>
          <EmptyState icon={<CardIcon />} title="No payments on these days">
            Charts of volume, approvals, refunds and declines appear with the first one.
          </EmptyState>
        </Card>
      ) : (
        <>
          <DayCharts {...overview} />
          <BreakdownCharts {...overview} />
          <DailyTable {...overview} />
        </>
      )}
    </div>
  );
}

const LOADING = (
  <div aria-busy className="space-y-4">
    <span className="sr-only">Loading</span>
    <Skeleton className="h-21" />
    <Skeleton className="h-70" />
  </div>
);

export function OverviewPage(): ReactNode {
  const { timeZone } = useSession();
  const { filters } = useUrlFilters(["from", "to"]);
  const query = useQuery(
    useTRPC().overview.get.queryOptions(filters, { placeholderData: keepPreviousData, refetchInterval: REFRESH_MS }),
  );
  const days = query.data ? `${rangeText(query.data.from, query.data.to)}, in` : "Days are in";
  return (
    <>
      <PageHeader title="Overview" description={`${days} ${timeZoneName(timeZone)}`} />
      <NeedsAttention />
      <FilterBar>
        <RangePresets shown={query.data} rangesOf={presetsOf} />
        <span className="flex-1 max-md:hidden" />
        <DateFilter name="from" label="From" />
        <DateFilter name="to" label="To" />
      </FilterBar>
      {errorStatus(query.error) === 400 ? (
        <Alert tone="danger">{errorMessage(query.error)}</Alert>
      ) : (
        <QueryView query={query} loading={LOADING}>
          {(overview) => <Figures overview={overview} />}
        </QueryView>
      )}
    </>
  );
}
