"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { humanize } from "@/server/backoffice/lists/labels";
import { MANAGERS } from "@/server/staff/roles";
import { CopyableId } from "../../staff/copy-button";
import { type QueryState, QueryView } from "../../staff/query-view";
import { useCanMoveMoney, useHasRole } from "../../staff/session";
import { Time } from "../../staff/time";
import { useTRPC } from "../../staff/trpc";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { formatPhone } from "../../ui/phone";
import { billColumns } from "../bills/bill-columns";
import { IdentifiersCard } from "../identity/identifiers-card";
import { expiryText } from "../payments/allocations";
import { paymentColumns } from "../payments/payment-list";
import { FactsCard, WithSidebar } from "../records/layout";
import { Method, personName } from "../records/labels";
import { refundColumns } from "../refunds/refund-list";
import { type Column, DataTable } from "../shell/data-table";
import { Fact } from "../shell/facts";
import { PageHeader } from "../shell/page-header";
import { CreditDialog, type Customer } from "./credit-dialog";
import { PrivacyCard } from "./privacy-card";

const NOTHING = "px-4 py-4 text-muted sm:px-5";

function Wallet({ id, wallet, guest }: Customer): ReactNode {
  const changes = useHasRole(MANAGERS) && !guest && (
    <Link href={`/admin/audit?q=${id}&kind=CHANGES`} prefetch={false} className="link text-sm">
      Changes by staff
    </Link>
  );
  return (
    <Card flush title="Wallet" actions={changes}>
      {wallet.length === 0 && (
        <p className={NOTHING}>{guest ? "A guest has no wallet." : "No saved cards or bank accounts."}</p>
      )}
      <ul className="divide-y divide-line">
        {wallet.map((method) => (
          <li key={method.id} className="px-4 py-3 sm:px-5">
            <div className="flex flex-wrap items-center gap-x-2 gap-y-1 font-semibold">
              <Method method={method} named />
              {method.isDefault && <Badge tone="info">Default</Badge>}
              {method.healthcareCard && <Badge>HSA/FSA</Badge>}
              {method.manufacturerCard && <Badge>Manufacturer card</Badge>}
              {method.status !== "ACTIVE" && <Badge tone="warning">{humanize(method.status)}</Badge>}
              {method.needsCardholder && <Badge tone="warning">Needs the cardholder</Badge>}
            </div>
            <p className="mt-1 text-muted">
              {[method.nickname, method.bankName, expiryText(method)].filter(Boolean).join(" · ")}
            </p>
          </li>
        ))}
      </ul>
    </Card>
  );
}

function CustomerFacts(customer: Customer): ReactNode {
  const { processorCustomerId } = customer;
  return (
    <FactsCard title="Details">
      <Fact label="E-mail">{customer.email}</Fact>
      <Fact label="Phone">{customer.phone && formatPhone(customer.phone)}</Fact>
      <Fact label="ZIP code">{customer.zip5}</Fact>
      <Fact label="Processor id">
        {processorCustomerId && <CopyableId value={processorCustomerId} label="processor id" />}
      </Fact>
      <Fact label="Customer id">
        <CopyableId value={customer.id} label="customer id" />
      </Fact>
      {customer.mergedFrom.map(({ id, mergedAt }) => (
        <Fact key={id} label="Merged from">
          <CopyableId value={id} label="former customer id" />
          {mergedAt && (
            <p className="text-muted">
              <Time value={mergedAt} />
            </p>
          )}
        </Fact>
      ))}
    </FactsCard>
  );
}

interface HistoryProps<Row> {
  list: "bills" | "payments" | "refunds";
  title: string;
  customerId: string;
  query: QueryState & { data?: { rows: Row[]; next: string | null } };
  columns: (Column<Row> | false)[];
}

function History<Row extends { id: string }>({
  list,
  title,
  customerId,
  query,
  columns,
}: HistoryProps<Row>): ReactNode {
  const all = query.data?.next && (
    <Link href={`/admin/${list}?customerId=${customerId}`} prefetch={false} className="link">
      All their {list}
    </Link>
  );
  return (
    <Card flush title={title} actions={all}>
      <DataTable
        label={title}
        query={query}
        rows={query.data?.rows}
        columns={columns}
        rowKey={({ id }) => id}
        href={({ id }) => `/admin/${list}/${id}`}
        loadingRows={2}
        empty={<p className={NOTHING}>None so far.</p>}
      />
    </Card>
  );
}

function CustomerView({ customer }: { customer: Customer }): ReactNode {
  const trpc = useTRPC();
  const recent = { customerId: customer.id, limit: 10 };
  const bills = useQuery(trpc.bills.list.queryOptions(recent));
  const payments = useQuery(trpc.payments.list.queryOptions(recent));
  const refunds = useQuery(trpc.refunds.list.queryOptions(recent));
  const [isCrediting, setIsCrediting] = useState(false);
  const credit = useCanMoveMoney() && !customer.guest && !customer.anonymizedAt && (
    <Button variant="secondary" size="sm" onClick={() => setIsCrediting(true)}>
      Issue a credit
    </Button>
  );
  return (
    <>
      <PageHeader
        title={<bdi>{personName(customer)}</bdi>}
        badge={customer.anonymizedAt ? <Badge>Anonymized</Badge> : customer.guest && <Badge>Guest</Badge>}
        description={
          <>
            First seen <Time value={customer.createdAt} />
          </>
        }
        back={{ href: "/admin/customers", label: "Customers" }}
        actions={credit}
      />
      <WithSidebar
        side={
          <>
            <Wallet {...customer} />
            <CustomerFacts {...customer} />
            <IdentifiersCard customer={customer} />
            <PrivacyCard customer={customer} />
          </>
        }
      >
        {bills.data?.rows.length !== 0 && !bills.isPending && (
          <History
            list="bills"
            title="Bills"
            customerId={customer.id}
            query={bills}
            columns={billColumns({ withPatient: false })}
          />
        )}
        <History
          list="payments"
          title="Payments"
          customerId={customer.id}
          query={payments}
          columns={paymentColumns({ withCustomer: false })}
        />
        <History
          list="refunds"
          title="Refunds and credits"
          customerId={customer.id}
          query={refunds}
          columns={refundColumns({ withCustomer: false })}
        />
      </WithSidebar>
      {isCrediting && <CreditDialog customer={customer} onClose={() => setIsCrediting(false)} />}
    </>
  );
}

export function CustomerPage({ id }: { id: string }): ReactNode {
  const query = useQuery(useTRPC().customers.get.queryOptions({ id }));
  return <QueryView query={query}>{(customer) => <CustomerView customer={customer} />}</QueryView>;
}
