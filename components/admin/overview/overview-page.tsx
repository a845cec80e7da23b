"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { addDays, dayOf } from "@/server/platform/calendar";
import { keysOf } from "@/server/backoffice/lists/labels";
import { errorMessage, errorStatus } from "../../staff/errors";
import { QueryView } from "../../staff/query-view";
import { useSession } from "../../staff/session";
import { timeZoneName } from "../../staff/time";
import { useTRPC } from "../../staff/trpc";
import { Alert } from "../../ui/alert";
import { BaseButton } from "../../ui/base-controls";
import { Card } from "../../ui/card";
import { cx } from "../../ui/cx";
import { CardIcon } from "../../ui/icons";
import { Skeleton } from "../../ui/skeleton";
import { EmptyState } from "../../ui/states";
import { GROUPS } from "@/server/backoffice/attention/groups";
import { pluralize } from "../records/labels";
import { DateFilter, FilterBar } from "../shell/filters";
import { PageHeader } from "../shell/page-header";
import { changeQuery, useUrlFilters } from "../shell/use-url-filters";
import { DayCharts, BreakdownCharts } from "./charts";
import { DailyTable, Headlines, type Overview } from "./figures";
import { rangeText } from "./formats";

const REFRESH_MS = 30_000;
const PRESETS = { Today: 1, "7 days": 7, "30 days": 30, "90 days": 90 };

function Presets({ overview }: { overview: Overview | undefined }): ReactNode {
  const { timeZone } = useSession();
  const [opened] = useState(Date.now);
  const today = overview?.today ?? dayOf(timeZone, opened);
  return (
    <fieldset aria-label="Range" className="flex rounded-control bg-sunken p-0.5 max-sm:w-full">
      {Object.entries(PRESETS).map(([name, length]) => {
        const isChosen = overview?.to === today && overview.days.length === length;
        return (
          <BaseButton
            key={name}
            aria-pressed={isChosen}
            onClick={() => changeQuery({ from: addDays(today, 1 - length), to: today })}
            className={cx(
              "min-h-8 flex-1 rounded-md px-3 font-medium whitespace-nowrap",
              isChosen ? "bg-surface shadow-control ring-1 ring-edge/60" : "text-muted hover:text-ink",
            )}
          >
            {name}
          </BaseButton>
        );
      })}
    </fieldset>
  );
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
  const { approved, failed, faulted, refunded } = overview.total;
  return (
    <div className="space-y-4">
      <Headlines {...overview} />
      {faulted > 0 && (
        <Alert tone="warning" title={`${pluralize(faulted, "payment")} failed without a bank’s decline`}>
          The processor had an outage, or refused the account’s set-up or the request. The approval rate and the decline
          reasons leave such payments out.
        </Alert>
      )}
      {approved + failed + faulted + refunded === 0 ? (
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
        <Presets overview={query.data} />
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
