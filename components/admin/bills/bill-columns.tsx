import type { ReactNode } from "react";
import { BillStateBadge, calendarDay } from "../../staff/bill-state";
import { formatMoney } from "../../ui/money";
import { PersonName, personName } from "../records/labels";
import { CLIPPED, Day } from "../records/record-list";
import type { Column } from "../shell/data-table";
import { Muted } from "../shell/form-parts";
import type { BillRow } from "./bill";

function Balance({ balance }: BillRow): ReactNode {
  return balance > 0 ? <span className="font-semibold">{formatMoney(balance)}</span> : <Muted>{formatMoney(0)}</Muted>;
}

export function billColumns({ withPatient }: { withPatient: boolean }): (Column<BillRow> | false)[] {
  return [
    {
      header: "Reference",
      cell: ({ reference, merchantName, customer }) => (
        <>
          <bdi title={`${merchantName}: ${reference}`}>{reference}</bdi>
          {withPatient && (
            <bdi className="mt-0.5 block truncate text-xs font-normal text-muted sm:hidden">{personName(customer)}</bdi>
          )}
        </>
      ),
      className: `${CLIPPED} ${withPatient ? "sm:w-1/5" : ""}`,
    },
    withPatient && {
      header: "Patient",
      cell: ({ customer }) => <PersonName person={customer} />,
      from: "sm",
      className: CLIPPED,
    },
    { header: "Status", cell: ({ state }) => <BillStateBadge state={state} />, className: "w-px" },
    {
      header: "Due",
      cell: ({ dueDate }) => dueDate && calendarDay(dueDate),
      from: "md",
      className: "w-px whitespace-nowrap text-muted",
    },
    withPatient && {
      header: "Created",
      cell: ({ createdAt }) => <Day value={createdAt} />,
      from: "xl",
      className: "w-px whitespace-nowrap text-muted",
    },
    {
      header: "Total",
      cell: ({ amount }) => formatMoney(amount),
      align: "right",
      from: "sm",
      className: "w-px whitespace-nowrap",
    },
    { header: "Balance", cell: Balance, align: "right", className: "w-px whitespace-nowrap" },
  ];
}
