"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { BILL_REACHES, BILL_STATUS_FILTERS } from "@/server/backoffice/lists/bill-state";
import { useTRPC } from "../../staff/trpc";
import { Badge } from "../../ui/badge";
import { Card } from "../../ui/card";
import { pluralize } from "../records/labels";
import { ListTotal } from "../records/list-total";
import { RecordList } from "../records/record-list";
import { SelectFilter } from "../shell/filters";
import { PageHeader } from "../shell/page-header";
import { useUrlFilters } from "../shell/use-url-filters";
import { AgeTotals } from "./age-totals";
import type { BillFilters } from "./bill";
import { billColumns } from "./bill-columns";
import { FirstBills } from "./first-bills";
import { ListActions } from "./list-actions";

const COLUMNS = billColumns({ withPatient: true });

function Total({ filters }: { filters: BillFilters }): ReactNode {
  const total = useQuery(useTRPC().bills.total.queryOptions(filters)).data;
  const counted = total && pluralize(total.count, "bill");
  if (!total?.sums) return <ListTotal what={counted && `Over ${counted}. Narrow the list to see their total`} />;
  return <ListTotal what={counted} sums={{ Paid: total.sums.paid, Balance: total.sums.balance }} />;
}

export function BillList(): ReactNode {
  const urlFilters = useUrlFilters(["q", "status", "age", "reach", "customerId", "from", "to"]);
  const { cursor, isFiltered } = urlFilters;
  const filters = urlFilters.filters as BillFilters;
  const query = useQuery(
    useTRPC().bills.list.queryOptions({ ...filters, cursor }, { placeholderData: keepPreviousData }),
  );
  if (query.data?.rows.length === 0 && !isFiltered && !cursor && !query.isPlaceholderData)
    return (
      <>
        <PageHeader title="Bills" />
        <Card>
          <FirstBills />
        </Card>
      </>
    );
  return (
    <RecordList
      list="bills"
      title="Bills"
      searchHint="Reference, patient, statement code or amount"
      {...{ urlFilters, query }}
      actions={<ListActions filters={filters} />}
      summary={<AgeTotals filters={urlFilters.filters} />}
      columns={COLUMNS}
      empty={null}
      total={<Total filters={filters} />}
    >
      <SelectFilter name="status" label="Status" options={BILL_STATUS_FILTERS} />
      <SelectFilter name="reach" label="Contact" options={BILL_REACHES} />
      {filters.customerId && <Badge tone="info">One customer</Badge>}
    </RecordList>
  );
}
