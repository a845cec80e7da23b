"use client";

import { useQuery } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { ConfirmDialog } from "../staff/confirm-dialog";
import { useTRPC, useTRPCClient } from "../staff/trpc";
import { textOf } from "../staff/use-submit";
import { TextField } from "../ui/field";
import { Select } from "../ui/select";

/** Guesses which field to prefill with the text of a search that found nobody. */
function fieldOf(searched: string): string {
  if (searched.includes("@")) return "email";
  if (/^[\d\s()+.-]{10,}$/.test(searched)) return "phone";
  return /\d/.test(searched) ? "identifier" : "name";
}

export function NewCallerDialog({ searched, onClose }: { searched: string; onClose(): void }): ReactNode {
  const [client, router] = [useTRPCClient(), useRouter()];
  const kinds = useQuery(useTRPC().console.identifierKinds.queryOptions());
  const field = (name: string) => ({
    name,
    autoComplete: "off",
    defaultValue: fieldOf(searched) === name ? searched : "",
  });

  async function add(data: FormData): Promise<void> {
    const [name = "", phone, email, identifierKind = "", identifier] = [
      "name",
      "phone",
      "email",
      "identifierKind",
      "identifier",
    ].map((key) => textOf(data, key));
    const { callerId } = await client.console.addCaller.mutate({ name, phone, email, identifierKind, identifier });
    router.push(`/agent/callers/${callerId}`);
  }

  return (
    <ConfirmDialog title="New caller" confirmLabel="Add caller" onConfirm={add} onClose={onClose}>
      {(errors) => (
        <div className="space-y-3">
          <TextField {...field("name")} label="Full name" error={errors.name} />
          <TextField {...field("phone")} type="tel" label="Phone (optional)" error={errors.phone} />
          <TextField {...field("email")} inputMode="email" label="Email (optional)" error={errors.email} />
          <div className="grid gap-3 sm:grid-cols-2">
            <Select name="identifierKind" label="Kind of ID" error={errors.identifierKind}>
              {kinds.data?.map(({ kind, label }) => (
                <option key={kind} value={kind}>
                  {label}
                </option>
              ))}
            </Select>
            <TextField {...field("identifier")} label="ID (optional)" error={errors.identifier} />
          </div>
          <p className="text-sm text-muted">
            Without an ID the caller is a guest. You can find them again by name or phone, but they can’t save a card.
          </p>
        </div>
      )}
    </ConfirmDialog>
  );
}
