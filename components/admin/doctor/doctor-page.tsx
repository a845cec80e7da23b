"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { QueryFailure, QueryView } from "../../staff/query-view";
import { Time } from "../../staff/time";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { Alert } from "../../ui/alert";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import type { Tone } from "../../ui/tone";
import { pluralize } from "../records/labels";
import { PageHeader } from "../shell/page-header";

type Check = Outputs["doctor"]["report"]["checks"][number];

/** In the order in which they are listed. */
const STATUSES: [Check["status"], label: string, Tone][] = [
  ["fail", "Failed", "danger"],
  ["warn", "Warning", "warning"],
  ["ok", "OK", "success"],
  ["skip", "Skipped", "neutral"],
];

function Summary({ checks, checkedAt }: { checks: Check[]; checkedAt: number }): ReactNode {
  const [failed = 0, warned = 0] = ["fail", "warn"].map((of) => checks.filter(({ status }) => status === of).length);
  const found = [failed > 0 && pluralize(failed, "failure"), warned > 0 && pluralize(warned, "warning")];
  return (
    <Alert
      tone={failed > 0 ? "danger" : warned > 0 ? "warning" : "success"}
      title={found.filter(Boolean).join(" and ") || "All is in order"}
    >
      <p>
        Checked <Time value={new Date(checkedAt).toISOString()} />
      </p>
    </Alert>
  );
}

function Checks({ checks }: { checks: Check[] }): ReactNode {
  const rows = STATUSES.flatMap(([status, label, tone]) =>
    checks.filter((check) => check.status === status).map((check) => ({ ...check, label, tone })),
  );
  return (
    <Card flush aria-label="Checks">
      <ul className="divide-y divide-line">
        {rows.map(({ id, title, detail, remedy, label, tone }) => (
          <li key={id + detail} className="flex flex-wrap items-baseline gap-x-4 gap-y-1 px-4 py-3 sm:px-5">
            <span className="w-18 shrink-0">
              <Badge tone={tone}>{label}</Badge>
            </span>
            <h2 className="w-44 font-medium">{title}</h2>
            <div className="min-w-0 flex-1 basis-72 space-y-1 wrap-anywhere">
              <p className={remedy ? undefined : "text-muted"}>{detail}</p>
              {remedy && <p className="font-medium">{remedy}</p>}
            </div>
          </li>
        ))}
      </ul>
    </Card>
  );
}

export function DoctorPage(): ReactNode {
  // Each run calls every outside service, so only opening the page or its button starts one.
  const options = { refetchOnWindowFocus: false, refetchOnReconnect: false, gcTime: 0, retry: false };
  const query = useQuery(useTRPC().doctor.report.queryOptions(undefined, options));
  return (
    <>
      <PageHeader
        title="Set-up checks"
        description="The checks of “tandem doctor”, as this app sees them. They change nothing and send nothing."
        actions={
          <Button variant="secondary" busy={query.isFetching} onClick={() => query.refetch()}>
            Check again
          </Button>
        }
      />
      <QueryView query={query}>
        {({ checks }) =>
          // An earlier "All is in order" must not stand in for a run that failed.
          query.error ? (
            <QueryFailure query={query} />
          ) : (
            <div className="space-y-4">
              <Summary checks={checks} checkedAt={query.dataUpdatedAt} />
              <Checks checks={checks} />
            </div>
          )
        }
      </QueryView>
    </>
  );
}
