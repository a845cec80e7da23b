"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { CopyableId } from "../../staff/copy-button";
import { useSession } from "../../staff/session";
import { Time, useFormatTime } from "../../staff/time";
import { useTRPC } from "../../staff/trpc";
import { BaseButton } from "../../ui/base-controls";
import { Card } from "../../ui/card";
import { Dialog } from "../../ui/dialog";
import { EmptyState } from "../../ui/states";
import { type Column, DataTable } from "../shell/data-table";
import { ExportButton } from "../shell/export-button";
import { Fact, Facts } from "../shell/facts";
import { DateFilter, FilterBar, SearchFilter, SelectFilter } from "../shell/filters";
import { Muted } from "../shell/form-parts";
import { PageHeader } from "../shell/page-header";
import { Pager } from "../shell/pager";
import { useUrlFilters } from "../shell/use-url-filters";
import { type Entry, ENTRY_KINDS, labelOf, RECORD_TYPES, recordName, recordPage, formatValue } from "./labels";

function RecordLink({ entry }: { entry: Entry }): ReactNode {
  const page = recordPage(entry);
  if (!page) return recordName(entry);
  return (
    <Link href={page} prefetch={false} className="rounded-xs text-accent hover:underline">
      {recordName(entry)}
    </Link>
  );
}

function EntryDialog({ entry, onClose }: { entry: Entry; onClose: () => void }): ReactNode {
  const format = useFormatTime();
  return (
    <Dialog wide title={labelOf(entry.action)} onClose={onClose}>
      <div className="text-sm wrap-anywhere">
        <Facts>
          <Fact label="Who">{entry.actor}</Fact>
          <Fact label="When">{format(entry.createdAt, "full")}</Fact>
          <Fact label="Merchant">{entry.merchantName}</Fact>
          <Fact label={`${labelOf(entry.recordType)} id`}>
            <CopyableId value={entry.recordId} />
          </Fact>
          {Object.entries(entry.detail).map(([field, value]) => (
            <Fact key={field} label={labelOf(field)}>
              {formatValue(field, value)}
            </Fact>
          ))}
          <Fact label="IP address">{entry.ipAddress}</Fact>
          <Fact label="Browser">{entry.userAgent}</Fact>
        </Facts>
      </div>
    </Dialog>
  );
}

export function AuditLog(): ReactNode {
  const { filters: chosen, cursor, isFiltered, clear } = useUrlFilters(["q", "kind", "recordType", "from", "to"]);
  // Reads far outnumber changes, so they are left out until they are asked for or searched.
  const usualKind = chosen.q ? "ALL" : "CHANGES";
  const filters = { ...chosen, kind: (chosen.kind ?? usualKind) as keyof typeof ENTRY_KINDS };
  const { [usualKind]: usualLabel, ...otherKinds } = ENTRY_KINDS;
  const query = useQuery(
    useTRPC().audit.list.queryOptions({ ...filters, cursor }, { placeholderData: keepPreviousData }),
  );
  const { merchant } = useSession();
  const [opened, setOpened] = useState<Entry | null>(null);

  const action = (entry: Entry): ReactNode => (
    <>
      <BaseButton
        aria-haspopup="dialog"
        onClick={() => setOpened(entry)}
        className="min-h-6 rounded-xs text-left font-medium hover:underline sm:whitespace-nowrap"
      >
        {labelOf(entry.action)}
      </BaseButton>
      <p className="text-xs text-muted wrap-anywhere sm:hidden">
        {entry.actor} · <Time value={entry.createdAt} />
      </p>
    </>
  );
  const columns: (Column<Entry> | false)[] = [
    { header: "What", cell: action },
    { header: "Who", cell: ({ actor }) => actor, from: "sm", className: "w-1/3 max-w-0 truncate" },
    {
      header: "Record",
      cell: (entry) => <RecordLink entry={entry} />,
      from: "md",
      className: "w-1/3 max-w-0 truncate",
    },
    !merchant && {
      header: "Merchant",
      cell: ({ merchantName }) => merchantName ?? <Muted>All</Muted>,
      className: "w-1/5 max-w-0 truncate max-2xl:hidden",
    },
    { header: "From", cell: ({ ipAddress }) => ipAddress, from: "lg" },
    { header: "When", cell: ({ createdAt }) => <Time value={createdAt} />, from: "sm" },
  ];

  return (
    <>
      <PageHeader
        title="Audit log"
        description="Who did or read what, when and from where. Nobody can change or remove an entry."
        actions={<ExportButton list="audit" filters={filters} />}
      />
      <FilterBar onClear={isFiltered && clear}>
        <SearchFilter name="q" label="Search the audit log" placeholder="E-mail, action, record id or IP address" />
        <SelectFilter name="kind" label="Show" anyLabel={usualLabel} options={otherKinds} />
        <SelectFilter name="recordType" label="Record" options={RECORD_TYPES} />
        <DateFilter name="from" label="From" />
        <DateFilter name="to" label="To" />
      </FilterBar>
      <Card flush>
        <DataTable
          label="Audit log"
          query={query}
          rows={query.data?.rows}
          columns={columns}
          rowKey={({ id }) => id}
          empty={
            <EmptyState title={isFiltered ? "No entries match these filters" : "Nothing has been done here yet"} />
          }
        />
        <Pager page={query.data} />
      </Card>
      {opened && <EntryDialog entry={opened} onClose={() => setOpened(null)} />}
    </>
  );
}
