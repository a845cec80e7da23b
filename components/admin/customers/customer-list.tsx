"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { type Inputs, type Outputs, useTRPC } from "../../staff/trpc";
import { Badge } from "../../ui/badge";
import { UserIcon } from "../../ui/icons";
import { EmptyState } from "../../ui/states";
import { Methods, PersonName } from "../records/labels";
import { CLIPPED, CREATED_COLUMN, RecordList } from "../records/record-list";
import type { Column } from "../shell/data-table";
import { SelectFilter } from "../shell/filters";
import { useUrlFilters } from "../shell/use-url-filters";

const COLUMNS: Column<Outputs["customers"]["list"]["rows"][number]>[] = [
  { header: "Name", cell: (customer) => <PersonName person={customer} />, className: `${CLIPPED} max-sm:w-3/5` },
  { header: "E-mail", cell: ({ email }) => email, from: "md", className: CLIPPED },
  {
    header: "Wallet",
    cell: ({ guest, methods }) => (guest ? <Badge>Guest</Badge> : <Methods methods={methods} />),
    className: "sm:w-px",
  },
  CREATED_COLUMN,
];

export function CustomerList(): ReactNode {
  const urlFilters = useUrlFilters(["q", "kind", "from", "to"]);
  const input = { ...urlFilters.filters, cursor: urlFilters.cursor } as Inputs["customers"]["list"];
  const query = useQuery(useTRPC().customers.list.queryOptions(input, { placeholderData: keepPreviousData }));
  const empty = (
    <EmptyState icon={<UserIcon />} title="No customers yet">
      A customer is added with their first checkout, payment or saved card.
    </EmptyState>
  );
  return (
    <RecordList
      list="customers"
      title="Customers"
      searchHint="Name, e-mail, last four or any identifier"
      {...{ urlFilters, query, empty }}
      columns={COLUMNS}
    >
      <SelectFilter name="kind" label="Kind" options={{ IDENTIFIED: "Identified", GUEST: "Guest" }} />
    </RecordList>
  );
}
