"use client";

import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import type { FieldErrors } from "../../staff/errors";
import { useToast } from "../../staff/toast";
import { type Inputs, type Outputs, useTRPC } from "../../staff/trpc";
import { textOf } from "../../staff/use-submit";
import { TextField } from "../../ui/field";
import { Select } from "../../ui/select";

type Endpoint = Outputs["endpoints"]["list"][number];

export const AUTH_LABELS = { NONE: "None", JWT: "Tandem’s JWT", OAUTH2: "OAuth client credentials" };

const HINTS: Record<string, string> = {
  NONE: "The receiver checks each webhook’s signature alone.",
  JWT: "Beside its signature, each webhook has a bearer token that Tandem’s public keys verify.",
  OAUTH2: "Beside its signature, each webhook has a bearer token from the merchant’s own server.",
};

export function chosenAuth(data: FormData): Inputs["endpoints"]["create"]["auth"] {
  const type = textOf(data, "authType");
  if (type !== "OAUTH2") return type === "JWT" ? { type } : null;
  return {
    type,
    tokenUrl: textOf(data, "tokenUrl"),
    clientId: textOf(data, "clientId"),
    clientSecret: textOf(data, "clientSecret"),
    scope: textOf(data, "scope"),
  };
}

export function AuthFields({ auth, errors }: { auth: Endpoint["auth"]; errors: FieldErrors }): ReactNode {
  const [type, setType] = useState<string>(auth?.type ?? "NONE");
  const stored = auth?.type === "OAUTH2" ? auth : null;
  const field = (name: string): { name: string; autoComplete: string; error?: string } => ({
    name,
    autoComplete: "off",
    error: errors[`auth.${name}`],
  });
  return (
    <>
      <Select
        label="Authorization header"
        name="authType"
        value={type}
        hint={HINTS[type]}
        onChange={(event) => setType(event.target.value)}
      >
        {Object.entries(AUTH_LABELS).map(([value, label]) => (
          <option key={value} value={value}>
            {label}
          </option>
        ))}
      </Select>
      {type === "OAUTH2" && (
        <>
          <TextField
            {...field("tokenUrl")}
            label="Token address"
            type="url"
            defaultValue={stored?.tokenUrl}
            placeholder="https://example.com/oauth2/token"
          />
          <TextField {...field("clientId")} label="Client id" defaultValue={stored?.clientId} />
          <TextField
            {...field("clientSecret")}
            label="Client secret"
            type="password"
            autoComplete="new-password"
            hint={
              stored
                ? "The stored one is never shown. Enter it again to save any change."
                : "It is stored encrypted, and never shown again."
            }
          />
          <TextField {...field("scope")} label="Scope (optional)" defaultValue={stored?.scope ?? ""} />
        </>
      )}
    </>
  );
}

export function AuthDialog({ endpoint, onClose }: { endpoint: Endpoint; onClose: () => void }): ReactNode {
  const toast = useToast();
  const update = useMutation(
    useTRPC().endpoints.update.mutationOptions({ gcTime: 0, onSuccess: () => toast("Endpoint saved") }),
  );
  return (
    <ConfirmDialog
      title="Change the authorization"
      confirmLabel="Save"
      onConfirm={(data) => update.mutateAsync({ id: endpoint.id, auth: chosenAuth(data) })}
      onClose={onClose}
    >
      {(fields) => <AuthFields auth={endpoint.auth} errors={fields} />}
    </ConfirmDialog>
  );
}
