"use client";

import { useQuery } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { CopyBox, SecretDialog } from "../../staff/secret-dialog";
import { Time } from "../../staff/time";
import { useTRPC } from "../../staff/trpc";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { EmptyState } from "../../ui/states";
import { type Column, DataTable } from "../shell/data-table";
import { Muted } from "../shell/form-parts";
import { RowMenu } from "../shell/row-menu";
import { PublicKeysDialog } from "../webhooks/public-keys-dialog";
import { TestEventDialog } from "../webhooks/test-event-dialog";
import { AUTH_LABELS, AuthDialog } from "./endpoint-auth";
import {
  AddressDialog,
  type Endpoint,
  EndRotationDialog,
  ResumeDialog,
  RotateDialog,
  SwitchDialog,
} from "./endpoint-dialogs";
import { eventCount, EventsDialog } from "./endpoint-events";
import type { MerchantProps } from "./settings-card";

const DIALOGS = {
  address: AddressDialog,
  auth: AuthDialog,
  events: EventsDialog,
  resume: ResumeDialog,
  rotate: RotateDialog,
  endRotation: EndRotationDialog,
  switch: SwitchDialog,
  test: TestEventDialog,
};

function Signing({ endpoint }: { endpoint: Endpoint }): ReactNode {
  if (!endpoint.oldSecretEndsAt) return <Muted>One secret</Muted>;
  return (
    <>
      Two secrets until <Time value={endpoint.oldSecretEndsAt} />
    </>
  );
}

function Status({ endpoint: { active, pausedAt, retryAfter } }: { endpoint: Endpoint }): ReactNode {
  if (!active) return <Badge tone="neutral">Disabled</Badge>;
  if (!pausedAt && !retryAfter) return <Badge tone="success">Enabled</Badge>;
  return (
    <>
      <Badge tone="warning">{pausedAt ? "Paused" : "Waiting"}</Badge>
      <p className="mt-1 text-muted">
        {pausedAt && "Answered 410 Gone"}
        {!pausedAt && retryAfter && (
          <>
            As it asked, until <Time value={retryAfter} />
          </>
        )}
      </p>
    </>
  );
}

const COLUMNS: Column<Endpoint>[] = [
  { header: "URL", cell: ({ url }) => url, className: "wrap-anywhere" },
  {
    header: "Status",
    cell: (endpoint) => <Status endpoint={endpoint} />,
  },
  { header: "Events", cell: eventCount, className: "whitespace-nowrap", from: "sm" },
  { header: "Authorization", cell: ({ auth }) => (auth ? AUTH_LABELS[auth.type] : <Muted>None</Muted>), from: "md" },
  { header: "Signed with", cell: (endpoint) => <Signing endpoint={endpoint} />, from: "sm" },
];

export function Endpoints({ merchant }: MerchantProps): ReactNode {
  const query = useQuery(useTRPC().endpoints.list.queryOptions({ merchantId: merchant.id }));
  const router = useRouter();
  const [open, setOpen] = useState<{ dialog: keyof typeof DIALOGS; endpoint: Endpoint } | "add" | "keys" | null>(null);
  const [secret, setSecret] = useState<string | null>(null);
  const shared = { merchantId: merchant.id, onSecret: setSecret, onClose: () => setOpen(null) };

  function actions(endpoint: Endpoint): ReactNode {
    const opens = (dialog: keyof typeof DIALOGS) => (): void => setOpen({ dialog, endpoint });
    return (
      <RowMenu
        name={endpoint.url}
        actions={[
          endpoint.active &&
            Boolean(endpoint.pausedAt ?? endpoint.retryAfter) && { label: "Resume", run: opens("resume") },
          endpoint.active && !endpoint.pausedAt && { label: "Send a test event", run: opens("test") },
          { label: "See deliveries", run: () => router.push(`/admin/webhooks?endpointId=${endpoint.id}`) },
          { label: "Change address", run: opens("address") },
          { label: "Choose events", run: opens("events") },
          { label: "Change authorization", run: opens("auth") },
          { label: "Rotate secret", run: opens("rotate") },
          endpoint.oldSecretEndsAt !== null && { label: "Retire old secret", run: opens("endRotation") },
          { label: endpoint.active ? "Disable" : "Enable", danger: endpoint.active, run: opens("switch") },
        ]}
      />
    );
  }

  function dialog(): ReactNode {
    if (!open) return null;
    if (open === "add") return <AddressDialog {...shared} />;
    if (open === "keys") return <PublicKeysDialog onClose={shared.onClose} />;
    const Opened = DIALOGS[open.dialog];
    return <Opened {...shared} endpoint={open.endpoint} />;
  }

  const buttons = (
    <>
      <Button variant="secondary" size="sm" onClick={() => setOpen("keys")}>
        Public keys
      </Button>
      <Button variant="secondary" size="sm" onClick={() => setOpen("add")}>
        Add endpoint
      </Button>
    </>
  );
  return (
    <Card flush title="Webhook endpoints" actions={buttons}>
      <DataTable
        label="Webhook endpoints"
        query={query}
        rows={query.data}
        loadingRows={1}
        rowKey={({ id }) => id}
        columns={[...COLUMNS, { header: "Actions", hideHeader: true, align: "right", cell: actions }]}
        empty={<EmptyState title="No endpoints yet">Without one, the merchant has to poll for outcomes.</EmptyState>}
      />
      {dialog()}
      {secret && !open && (
        <SecretDialog
          title="Signing secret"
          warning="Copy the secret now. It is not shown again."
          onClose={() => setSecret(null)}
        >
          <CopyBox label="Signing secret" value={secret} />
          <p className="text-muted">The receiver checks each webhook with it, using any Standard Webhooks library.</p>
        </SecretDialog>
      )}
    </Card>
  );
}
