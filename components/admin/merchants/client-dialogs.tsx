"use client";

import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { ADMINS } from "@/server/staff/roles";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { InvalidFieldError } from "../../staff/errors";
import { CopyBox, SecretDialog } from "../../staff/secret-dialog";
import { useHasRole, useSession } from "../../staff/session";
import { useToast } from "../../staff/toast";
import { type Inputs, type Outputs, useTRPC } from "../../staff/trpc";
import { textOf, textsOf } from "../../staff/use-submit";
import { Checkbox } from "../../ui/checkbox";
import { TextField } from "../../ui/field";
import { Choices } from "../shell/form-parts";

export type Client = Outputs["clients"]["list"][number];
export type Credentials = Outputs["clients"]["create"];
type Settings = Inputs["clients"]["create"];

const SCOPES = {
  merchant: "Checkouts, payments with saved methods, refunds and wallets.",
  "merchant-pci": "Paying with and saving a processor’s token, without the checkout.",
  "merchant-wallet-management": "Only reading, editing and removing saved methods.",
};

function rateOf(data: FormData): number | null {
  const typed = textOf(data, "requestsPerMinute").trim();
  if (typed === "") return null;
  if (!/^(\d+|\d{1,3}(,\d{3})+)$/.test(typed))
    throw new InvalidFieldError("requestsPerMinute", "Enter a whole number, or leave it empty.");
  return Number(typed.replaceAll(",", ""));
}

interface ClientDialogProps {
  merchantId: string;
  /** Without one, the dialog creates a client. */
  client?: Client;
  onCreated: (credentials: Credentials) => void;
  onClose: () => void;
}

export function ClientDialog({ merchantId, client, onCreated, onClose }: ClientDialogProps): ReactNode {
  const trpc = useTRPC();
  const create = useMutation(trpc.clients.create.mutationOptions({ gcTime: 0 }));
  const update = useMutation(trpc.clients.update.mutationOptions());
  const { merchants } = useSession();
  const isAdmin = useHasRole(ADMINS);
  const toast = useToast();
  const linked = client?.merchantIds ?? [merchantId];
  // A merchant made since this page loaded has no checkbox, and must not lose its link for that.
  const unlisted = linked.filter((linkedId) => !merchants.some(({ id }) => id === linkedId));

  async function save(data: FormData): Promise<void> {
    const settings: Settings = {
      name: textOf(data, "name"),
      scopes: textsOf(data, "scopes") as Settings["scopes"],
      merchantIds: isAdmin ? [...textsOf(data, "merchantIds"), ...unlisted] : [merchantId],
      requestsPerMinute: isAdmin ? rateOf(data) : undefined,
    };
    if (!client) return onCreated(await create.mutateAsync(settings));
    await update.mutateAsync({ ...settings, id: client.id });
    toast("API client saved");
  }

  return (
    <ConfirmDialog
      title={client ? "Edit API client" : "New API client"}
      confirmLabel={client ? "Save" : "Create client"}
      onConfirm={save}
      onClose={onClose}
    >
      {(fields) => (
        <>
          <TextField
            label="Name"
            name="name"
            defaultValue={client?.name}
            autoComplete="off"
            placeholder="Billing server"
            error={fields.name}
          />
          <Choices legend="Scopes" error={fields.scopes}>
            {Object.entries(SCOPES).map(([scope, hint]) => (
              <Checkbox
                key={scope}
                name="scopes"
                value={scope}
                label={scope}
                hint={hint}
                defaultChecked={(client?.scopes ?? ["merchant"]).includes(scope)}
              />
            ))}
          </Choices>
          {isAdmin && (
            <>
              <Choices
                legend="Merchants"
                hint="Whoever holds the secret can act for each of them."
                error={fields.merchantIds}
                className="-m-1 max-h-44 space-y-1 overflow-y-auto p-1"
              >
                {merchants.map(({ id, name }) => (
                  <Checkbox key={id} name="merchantIds" value={id} label={name} defaultChecked={linked.includes(id)} />
                ))}
              </Choices>
              <TextField
                label="Requests per minute"
                name="requestsPerMinute"
                inputMode="numeric"
                autoComplete="off"
                placeholder="No limit"
                defaultValue={client?.requestsPerMinute ?? ""}
                error={fields.requestsPerMinute}
              />
            </>
          )}
        </>
      )}
    </ConfirmDialog>
  );
}

function firstCall(baseUrl: string, merchantId: string, { clientId, clientSecret }: Credentials): string {
  const payment = { amount: 100, merchantTransactionId: `first-${Date.now()}` };
  return [
    `TOKEN=$(curl -s ${baseUrl}/oauth2/token -d grant_type=client_credentials \\`,
    `  -u ${clientId}:${clientSecret} \\`,
    `  | sed 's/.*"access_token":"\\([^"]*\\)".*/\\1/')`,
    `curl -s ${baseUrl}/v2/sessions -H "Authorization: Bearer $TOKEN" \\`,
    `  -H "X-Merchant-Id: ${merchantId}" \\`,
    `  -H "Content-Type: application/json" \\`,
    `  -d '${JSON.stringify({ customer: {}, payment })}'`,
  ].join("\n");
}

export function CredentialsDialog({
  merchantId,
  credentials,
  onClose,
}: {
  merchantId: string;
  credentials: Credentials;
  onClose: () => void;
}): ReactNode {
  const { baseUrl } = useSession();
  const [command] = useState(() => firstCall(baseUrl, merchantId, credentials));
  return (
    <SecretDialog
      title="API credentials"
      warning="Copy the secret now. Tandem keeps only its hash, and can’t show it again."
      onClose={onClose}
    >
      <CopyBox label="Client id" value={credentials.clientId} />
      <CopyBox label="Client secret" value={credentials.clientSecret} />
      <CopyBox label="Merchant id" value={merchantId} />
      <details>
        <summary className="link w-fit py-0.5">Try it with a $1.00 checkout</summary>
        <div className="mt-2 space-y-2">
          <CopyBox label="Command" value={command} />
          <p className="text-muted">
            Run it in a terminal, then open the <code>hostedUrl</code> in its reply. It needs the scope{" "}
            <code>merchant</code>.
          </p>
        </div>
      </details>
    </SecretDialog>
  );
}
