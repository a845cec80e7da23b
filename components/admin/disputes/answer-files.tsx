"use client";

import { useMutation } from "@tanstack/react-query";
import { type ChangeEvent, type ReactNode, useState } from "react";
import {
  type AttachedKind,
  FILE_KINDS,
  formatBytes,
  MAX_FILE_BYTES,
  maxPagesFor,
  tooLarge,
} from "@/server/backoffice/disputes/limits";
import { keysOf } from "@/server/backoffice/lists/labels";
import { MANAGERS } from "@/server/staff/roles";
import { errorMessage, fieldErrors, InvalidFieldError } from "../../staff/errors";
import { useRefreshOnError } from "../../staff/mutation-hooks";
import { saveFile } from "../../staff/save-file";
import { useHasRole } from "../../staff/session";
import { type Inputs, useTRPC, useTRPCClient } from "../../staff/trpc";
import { TextField } from "../../ui/field";
import { Select } from "../../ui/select";
import { pluralize } from "../records/labels";
import { RemedyButton } from "../remedies/remedy-button";
import { type Dispute, LIKELY_FILES } from "./dispute";

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.addEventListener("load", () => resolve((reader.result as string).split(",")[1] ?? ""));
    reader.addEventListener("error", () => reject(new InvalidFieldError("content", "This file could not be read.")));
    reader.readAsDataURL(file);
  });
}

export function DownloadButton({ name, ...input }: Inputs["disputes"]["file"] & { name: string }): ReactNode {
  const client = useTRPCClient();
  async function download(): Promise<void> {
    const file = await client.disputes.file.query(input);
    const bytes = Uint8Array.from(atob(file.content), (character) => character.charCodeAt(0));
    saveFile(file.name, new Blob([bytes], { type: file.type }));
  }
  return (
    useHasRole(MANAGERS) && (
      <RemedyButton run={download}>
        Download<span className="sr-only"> {name}</span>
      </RemedyButton>
    )
  );
}

export function FileList({ dispute, canRemove }: { dispute: Dispute; canRemove: boolean }): ReactNode {
  const { id, files, status } = dispute;
  const remove = useMutation(useTRPC().disputes.removeFile.mutationOptions(useRefreshOnError()));
  if (files.length === 0) return null;
  return (
    <ul aria-label="Files" className="divide-y divide-line rounded-card border border-line">
      {files.map(({ id: fileId, kind, name, bytes, pages }) => (
        <li key={fileId} className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2 px-3 py-2.5">
          <div className="min-w-0 flex-1 basis-48">
            <bdi className="font-medium wrap-anywhere">{name}</bdi>
            <p className="text-muted">
              {FILE_KINDS[kind]} · {formatBytes(bytes)} · {pluralize(pages, "page")}
            </p>
          </div>
          <div className="flex gap-2">
            {status === "INITIATED" && <DownloadButton {...{ id, fileId, name }} />}
            {canRemove && (
              <RemedyButton run={() => remove.mutateAsync({ id, fileId })}>
                Remove<span className="sr-only"> {name}</span>
              </RemedyButton>
            )}
          </div>
        </li>
      ))}
    </ul>
  );
}

export function AddFile({ dispute, onBusy }: { dispute: Dispute; onBusy: (isBusy: boolean) => void }): ReactNode {
  const add = useMutation(useTRPC().disputes.addFile.mutationOptions(useRefreshOnError()));
  const [chosen, setChosen] = useState<string | undefined>(LIKELY_FILES[dispute.reason]);
  const [failure, setFailure] = useState<string | null>(null);
  const free = keysOf(FILE_KINDS).filter((each) => !dispute.files.some((file) => file.kind === each));
  const kind = free.find((each) => each === chosen) ?? free[0];
  if (!kind) return null;

  async function send({ currentTarget: picker }: ChangeEvent<HTMLInputElement>, as: AttachedKind): Promise<void> {
    const file = picker.files?.[0];
    if (!file) return;
    setFailure(null);
    onBusy(true);
    try {
      const refusal = tooLarge(file.size, 0);
      if (refusal) throw new InvalidFieldError("content", `${refusal}.`);
      await add.mutateAsync({ id: dispute.id, kind: as, name: file.name, content: await base64Of(file) });
    } catch (error) {
      setFailure(`${file.name} was not added. ${fieldErrors(error).content ?? errorMessage(error)}`);
    }
    // Otherwise choosing the same file again would not count as a change.
    picker.value = "";
    onBusy(false);
  }
  const limits = `PDF, JPEG or PNG. With the receipt, up to ${formatBytes(MAX_FILE_BYTES)} and ${maxPagesFor(dispute.method)} pages in all.`;
  return (
    <div className="grid gap-3 wrap-anywhere sm:grid-cols-[15rem_minmax(0,1fr)]">
      <Select label="What the next file shows" value={kind} onChange={(event) => setChosen(event.target.value)}>
        {free.map((each) => (
          <option key={each} value={each}>
            {FILE_KINDS[each]}
          </option>
        ))}
      </Select>
      <TextField
        type="file"
        label="Add a file"
        accept=".pdf,.jpg,.jpeg,.png"
        className="min-w-0 *:file:mr-3 *:file:py-0.5 *:file:font-semibold *:file:text-accent"
        hint={add.isPending ? "Adding the file…" : limits}
        error={failure}
        onChange={(event) => void send(event, kind)}
      />
    </div>
  );
}
