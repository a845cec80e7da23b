"use client";

import { type ReactNode, useState } from "react";
import { addDays, dayOf } from "@/server/platform/calendar";
import { readDay } from "@/server/platform/typed-day";
import { ALL_MERCHANTS } from "@/server/staff/policy";
import { ADMINS } from "@/server/staff/roles";
import { useHasRole, useSession } from "../../staff/session";
import { timeZoneName } from "../../staff/time";
import { Alert } from "../../ui/alert";
import { Card } from "../../ui/card";
import { Checkbox } from "../../ui/checkbox";
import { rangeText } from "../records/days";
import { ExportButton } from "../shell/export-button";
import { DateFilter, FilterBar } from "../shell/filters";
import { PageHeader } from "../shell/page-header";
import { RangePresets } from "../shell/range-presets";
import { changeQuery, useUrlFilters } from "../shell/use-url-filters";
import { AccountNames } from "./account-names";

type Days = Record<"from" | "to", string>;

const chooseCurrentNames = (isOn: boolean): void => changeQuery({ names: isOn ? "current" : "" }, { replace: true });

const monthUntil = (to: string): Days => ({ from: `${to.slice(0, 8)}01`, to });

/** Each ends on a closed day, since those are the ones to post. */
function presetsOf(today: string): Record<string, Days> {
  const yesterday = addDays(today, -1);
  // Weeks run from Monday to Sunday.
  const sunday = addDays(yesterday, -new Date(yesterday).getUTCDay());
  return {
    Yesterday: { from: yesterday, to: yesterday },
    "Last week": { from: addDays(sunday, -6), to: sunday },
    ...(!today.endsWith("-01") && { "This month": monthUntil(yesterday) }),
    "Last month": monthUntil(addDays(monthUntil(today).from, -1)),
  };
}

interface ReportProps {
  title: string;
  children: ReactNode;
  files: ReactNode;
  option?: ReactNode;
}

function Report({ title, children, files, option }: ReportProps): ReactNode {
  return (
    <li className="flex flex-wrap items-center justify-between gap-x-6 gap-y-2 px-4 py-3 sm:px-5">
      <div className="min-w-0 flex-1 basis-72">
        <h3 className="font-medium">{title}</h3>
        <p className="mt-0.5 text-muted">{children}</p>
      </div>
      <div className="flex flex-wrap gap-2">{files}</div>
      {option && <div className="basis-full">{option}</div>}
    </li>
  );
}

function Reports({ days, hasCurrentNames }: { days: Days; hasCurrentNames: boolean }): ReactNode {
  const { merchant } = useSession();
  const names = (
    <Checkbox
      label="Use today’s account names"
      hint="Otherwise each entry has the names that it was posted with, as in any earlier download."
      checked={hasCurrentNames}
      onChange={(event) => chooseCurrentNames(event.target.checked)}
    />
  );
  const journal = (format: string, label: string): ReactNode => (
    <ExportButton list="journal" filters={{ ...days, format, names: hasCurrentNames ? "current" : "" }}>
      {label}
    </ExportButton>
  );
  const journals = (
    <>
      {journal("quickbooks", "QuickBooks")}
      {journal("xero", "Xero")}
      {journal("entries", "Every entry")}
    </>
  );
  return (
    <Card flush title="Downloads">
      <ul className="divide-y divide-line">
        <Report title={merchant ? "Journal" : "The operator’s journal"} files={journals} option={names}>
          Balanced entries to import. For QuickBooks Online and Xero they are summed by day, with a line for each
          deposit.{!merchant && " Choose a merchant at the top to get its own."}
        </Report>
        <Report
          title="Fees"
          files={
            <ExportButton list="fees" filters={days}>
              Fees per transaction
            </ExportButton>
          }
        >
          Each payment, refund and dispute, with who paid, its fee and its payout.
        </Report>
        {useHasRole(ADMINS) && (
          <Report
            title="All merchants"
            files={
              <ExportButton list="merchant-totals" filters={{ ...days, merchant: ALL_MERCHANTS }}>
                Merchants’ totals
              </ExportButton>
            }
          >
            One row for each merchant, from gross to net, with what it cost the operator.
          </Report>
        )}
      </ul>
    </Card>
  );
}

export function AccountingPage(): ReactNode {
  const { merchant, timeZone } = useSession();
  const { filters } = useUrlFilters(["from", "to", "names"]);
  const [opened] = useState(Date.now);
  const today = dayOf(timeZone, opened);
  const [first, last] = [readDay(filters.from ?? ""), readDay(filters.to ?? "")];
  const to = last ?? (first && first >= today ? first : addDays(today, -1));
  const days = { from: first ?? monthUntil(to).from, to };
  const isRange = days.from >= "1970" && days.from <= to && to < "9000";
  return (
    <>
      <PageHeader
        title="Accounting"
        description={`${merchant?.name ?? "All merchants"}${isRange ? `, ${rangeText(days.from, to)}` : ""}, in ${timeZoneName(timeZone)}`}
      />
      <FilterBar>
        <RangePresets shown={{ ...days, today }} rangesOf={presetsOf} />
        <span className="flex-1 max-md:hidden" />
        <DateFilter name="from" label="From" />
        <DateFilter name="to" label="To" />
      </FilterBar>
      <div className="space-y-4">
        {isRange && to >= today && (
          <Alert tone="warning">
            Today is still open, so its journal will grow. Import only closed days: their files never change.
          </Alert>
        )}
        {isRange ? (
          <Reports days={days} hasCurrentNames={filters.names === "current"} />
        ) : (
          <Alert tone="danger">Choose a first day, and a last day that is not before it.</Alert>
        )}
        <AccountNames merchantId={merchant?.id ?? null} onSaved={() => chooseCurrentNames(true)} />
      </div>
    </>
  );
}
