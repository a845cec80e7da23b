"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { ADMINS } from "@/server/staff/roles";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { useHasRole } from "../../staff/session";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { textOf } from "../../staff/use-submit";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { TextField } from "../../ui/field";
import { PlusIcon } from "../../ui/icons";
import { EmptyState } from "../../ui/states";
import { type Column, DataTable } from "../shell/data-table";
import { Muted } from "../shell/form-parts";
import { PageHeader } from "../shell/page-header";
import { GroupSelect } from "./group-select";

export function MerchantStatus({ active }: { active: boolean }): ReactNode {
  return <Badge tone={active ? "success" : "neutral"}>{active ? "Active" : "Inactive"}</Badge>;
}

const COLUMNS: Column<Outputs["merchants"]["list"][number]>[] = [
  { header: "Name", cell: (row) => row.name, className: "wrap-anywhere" },
  { header: "Status", cell: (row) => <MerchantStatus active={row.active} /> },
  { header: "Group", cell: (row) => row.groupName, from: "sm", className: "wrap-anywhere" },
  {
    header: "Paid to",
    cell: (row) => row.connectedAccountId ?? <Muted>The operator</Muted>,
    from: "xl",
  },
  { header: "API clients", cell: (row) => row.clients, align: "right", from: "md" },
  { header: "Endpoints", cell: (row) => row.endpoints, align: "right", from: "md" },
];

function NewMerchantDialog({ onClose }: { onClose: () => void }): ReactNode {
  const router = useRouter();
  const create = useMutation(useTRPC().merchants.create.mutationOptions());
  const [groupId, setGroupId] = useState("");

  async function save(data: FormData): Promise<void> {
    const group = groupId ? { groupId } : { groupName: textOf(data, "groupName").trim() || undefined };
    const { id } = await create.mutateAsync({ name: textOf(data, "name"), ...group });
    router.push(`/admin/merchants/${id}`);
    // The merchant switcher gets its list from the server-rendered layout, which must be fetched again.
    router.refresh();
  }

  return (
    <ConfirmDialog title="New merchant" confirmLabel="Create merchant" onConfirm={save} onClose={onClose}>
      {(fields) => (
        <>
          <TextField
            label="Name"
            name="name"
            autoComplete="off"
            hint="Patients see it in the checkout."
            error={fields.name}
          />
          <GroupSelect value={groupId} onChange={setGroupId} error={fields.groupId} offerNew />
          {!groupId && (
            <TextField
              label="Name of the new group (optional)"
              name="groupName"
              autoComplete="off"
              placeholder="The same as the merchant"
              error={fields.groupName}
            />
          )}
        </>
      )}
    </ConfirmDialog>
  );
}

export function MerchantList(): ReactNode {
  const query = useQuery(useTRPC().merchants.list.queryOptions());
  const [isCreating, setIsCreating] = useState(false);
  const create = useHasRole(ADMINS) && (
    <Button size="sm" onClick={() => setIsCreating(true)}>
      <PlusIcon className="size-4" />
      New merchant
    </Button>
  );
  const empty = (
    <EmptyState title="No merchants yet">
      <p>
        A merchant is a business that takes payments through Tandem. Create the first one to get its API credentials.
      </p>
    </EmptyState>
  );
  return (
    <>
      <PageHeader title="Merchants" description="Settings, API clients and webhook endpoints." actions={create} />
      <Card flush>
        <DataTable
          label="Merchants"
          query={query}
          rows={query.data}
          columns={COLUMNS}
          rowKey={(row) => row.id}
          href={(row) => `/admin/merchants/${row.id}`}
          empty={empty}
        />
      </Card>
      {isCreating && <NewMerchantDialog onClose={() => setIsCreating(false)} />}
    </>
  );
}
