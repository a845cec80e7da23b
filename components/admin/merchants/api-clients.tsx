"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { ADMINS } from "@/server/staff/roles";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { CopyableId } from "../../staff/copy-button";
import { useHasRole } from "../../staff/session";
import { useToast } from "../../staff/toast";
import { useTRPC } from "../../staff/trpc";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { EmptyState } from "../../ui/states";
import { type Column, DataTable } from "../shell/data-table";
import { Muted } from "../shell/form-parts";
import { RowMenu } from "../shell/row-menu";
import { type Client, ClientDialog, type Credentials, CredentialsDialog } from "./client-dialogs";
import type { MerchantProps } from "./settings-card";

type Open = { dialog: "edit"; client?: Client } | { dialog: "rotate" | "revoke"; client: Client };

function ClientName({ client }: { client: Client }): ReactNode {
  return (
    <span className="flex flex-wrap items-center gap-x-2">
      <span className="font-medium wrap-anywhere">{client.name}</span>
      {client.revokedAt && <Badge>Revoked</Badge>}
      {client.isShared && <Badge tone="info">Shared with other merchants</Badge>}
      <code className="w-full text-xs break-all text-muted sm:hidden">{client.id}</code>
    </span>
  );
}

const COLUMNS: Column<Client>[] = [
  { header: "Name", cell: (client) => <ClientName client={client} /> },
  { header: "Client id", cell: (client) => <CopyableId value={client.id} label="client id" />, from: "sm" },
  { header: "Scopes", cell: (client) => client.scopes.join(", "), from: "md" },
  {
    header: "Rate",
    cell: ({ requestsPerMinute: rate }) =>
      rate ? `${rate.toLocaleString("en-US")} a minute` : <Muted>No limit</Muted>,
    from: "md",
  },
];

export function ApiClients({ merchant }: MerchantProps): ReactNode {
  const trpc = useTRPC();
  const query = useQuery(trpc.clients.list.queryOptions({ merchantId: merchant.id }));
  const [open, setOpen] = useState<Open | null>(null);
  const [credentials, setCredentials] = useState<Credentials | null>(null);
  const toast = useToast();
  const rotate = useMutation(trpc.clients.rotate.mutationOptions({ gcTime: 0 }));
  const revoke = useMutation(trpc.clients.revoke.mutationOptions({ onSuccess: () => toast("API client revoked") }));
  const isAdmin = useHasRole(ADMINS);
  const close = (): void => setOpen(null);

  const actions = (client: Client): ReactNode =>
    !client.revokedAt &&
    (isAdmin || !client.isShared) && (
      <RowMenu
        name={client.name}
        actions={[
          { label: "Edit", run: () => setOpen({ dialog: "edit", client }) },
          { label: "Rotate secret", run: () => setOpen({ dialog: "rotate", client }) },
          { label: "Revoke", danger: true, run: () => setOpen({ dialog: "revoke", client }) },
        ]}
      />
    );
  const create = (
    <Button variant="secondary" size="sm" onClick={() => setOpen({ dialog: "edit" })}>
      New API client
    </Button>
  );

  return (
    <Card flush title="API clients" actions={create}>
      <DataTable
        label="API clients"
        query={query}
        rows={query.data}
        loadingRows={1}
        rowKey={(client) => client.id}
        columns={[...COLUMNS, { header: "Actions", hideHeader: true, align: "right", cell: actions }]}
        empty={<EmptyState title="No API clients yet">The merchant’s server needs one to call the API.</EmptyState>}
      />
      {open?.dialog === "edit" && (
        <ClientDialog merchantId={merchant.id} client={open.client} onCreated={setCredentials} onClose={close} />
      )}
      {open?.dialog === "rotate" && (
        <ConfirmDialog
          title={`Rotate the secret of ${open.client.name}?`}
          confirmLabel="Rotate secret"
          onConfirm={() => rotate.mutateAsync({ id: open.client.id }).then(setCredentials)}
          onClose={close}
        >
          <p>
            The present secret stops working at once. To change over with no gap, create a second client and revoke this
            one afterwards.
          </p>
        </ConfirmDialog>
      )}
      {open?.dialog === "revoke" && (
        <ConfirmDialog
          danger
          title={`Revoke ${open.client.name}?`}
          confirmLabel="Revoke client"
          onConfirm={() => revoke.mutateAsync({ id: open.client.id })}
          onClose={close}
        >
          <p>
            Its secret and its tokens stop working within five seconds
            {open.client.isShared && ", for every merchant that it serves"}. This can’t be undone.
          </p>
        </ConfirmDialog>
      )}
      {credentials && !open && (
        <CredentialsDialog merchantId={merchant.id} credentials={credentials} onClose={() => setCredentials(null)} />
      )}
    </Card>
  );
}
