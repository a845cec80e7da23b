"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { addDays } from "@/server/platform/calendar";
import { errorMessage, errorStatus } from "../../staff/errors";
import { QueryView } from "../../staff/query-view";
import { useSession } from "../../staff/session";
import { Time, timeZoneName } from "../../staff/time";
import { useTRPC } from "../../staff/trpc";
import { Alert } from "../../ui/alert";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { CardIcon, PrinterIcon } from "../../ui/icons";
import { EmptyState } from "../../ui/states";
import { rangeText } from "../records/days";
import { pluralize } from "../records/labels";
import { ExportButton } from "../shell/export-button";
import { DateFilter, FilterBar } from "../shell/filters";
import { PageHeader } from "../shell/page-header";
import { RangePresets } from "../shell/range-presets";
import { useUrlFilters } from "../shell/use-url-filters";
import { Breakdown, type DayClose, StillUnsettled, Totals } from "./close-tables";
import { PostingFileButton } from "./posting-file";
import { movementsHref } from "../records/movements-href";

const REFRESH_MS = 30_000;

function presetsOf(today: string): Record<string, { from: string; to: string }> {
  const yesterday = addDays(today, -1);
  return {
    Today: { from: today, to: today },
    Yesterday: { from: yesterday, to: yesterday },
    "This month": { from: `${today.slice(0, 8)}01`, to: today },
  };
}

function Figures({ close }: { close: DayClose }): ReactNode {
  const { from, to, total } = close;
  return (
    <div className="space-y-4 print:space-y-2 print:[zoom:0.8]">
      <Totals {...close} />
      <p className="text-muted print:text-xs">
        Money counts on the day that it moved. Refunded includes credits, rollbacks, returned debits and lost disputes,
        each under the agent who took the payment.{" "}
        {total.count > 0 && (
          <Link href={movementsHref({ from, to })} prefetch={false} className="link print:hidden">
            See {total.count > 1 ? "all" : "the"} {pluralize(total.count, "row")}
          </Link>
        )}
      </p>
      {total.count === 0 ? (
        <Card>
          <EmptyState icon={<CardIcon />} title={`No money moved on ${from === to ? "this day" : "these days"}`} />
        </Card>
      ) : (
        <div className="grid items-start gap-4 2xl:grid-cols-2 print:grid-cols-2 print:gap-2">
          {(["agent", "method", "channel", "kind"] as const).map((by) => (
            <Breakdown key={by} close={close} by={by} />
          ))}
        </div>
      )}
      <StillUnsettled {...close} />
      <p className="hidden text-xs text-muted print:block">
        As of <Time value={close.readAt} />
      </p>
    </div>
  );
}

export function ClosePage(): ReactNode {
  const { merchant } = useSession();
  const { filters } = useUrlFilters(["from", "to"]);
  const query = useQuery(
    useTRPC().movements.close.queryOptions(filters, { placeholderData: keepPreviousData, refetchInterval: REFRESH_MS }),
  );
  const close = query.data;
  const actions = close && (
    <>
      <Button variant="secondary" size="sm" onClick={() => window.print()}>
        <PrinterIcon className="size-4" />
        Print
      </Button>
      <PostingFileButton from={close.from} to={close.to} />
      <ExportButton list="movements" filters={{ from: close.from, to: close.to }} />
    </>
  );
  return (
    <>
      <PageHeader
        title="Close the day"
        badge={close && (close.isOver ? <Badge tone="success">Final</Badge> : <Badge tone="info">Not over yet</Badge>)}
        description={`${merchant?.name ?? "All merchants"}${close ? `, ${rangeText(close.from, close.to)}, in ${timeZoneName(close.timeZone)}` : ""}`}
        actions={actions}
      />
      <FilterBar>
        <RangePresets shown={close} rangesOf={presetsOf} />
        <span className="flex-1 max-md:hidden" />
        <DateFilter name="from" label="From" />
        <DateFilter name="to" label="To" />
      </FilterBar>
      {errorStatus(query.error) === 400 ? (
        <Alert tone="danger">{errorMessage(query.error)}</Alert>
      ) : (
        <QueryView query={query}>{(shown) => <Figures close={shown} />}</QueryView>
      )}
    </>
  );
}
