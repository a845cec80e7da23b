"use client";

import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { FILE_KINDS } from "@/server/backoffice/disputes/limits";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { InvalidFieldError } from "../../staff/errors";
import { useRefreshOnError } from "../../staff/mutation-hooks";
import { useToast } from "../../staff/toast";
import { useTRPC } from "../../staff/trpc";
import { Checkbox } from "../../ui/checkbox";
import { formatMoney } from "../../ui/money";
import { pluralize } from "../records/labels";
import type { Dispute } from "./dispute";
import type { Draft } from "./use-draft";

const NO_REPLY = "The processor has not said whether it arrived. This page shows the outcome as soon as it does.";

interface Props {
  dispute: Dispute;
  onClose: () => void;
}

export function SubmitDialog({ dispute, draft, onClose }: Props & { draft: Draft }): ReactNode {
  const toast = useToast();
  // As it was when Submit was pressed, whatever someone else changes behind the dialog.
  const [answer] = useState(() => ({
    ...draft.input,
    fileIds: dispute.files.map(({ id }) => id),
    submissionsSeen: dispute.submissions,
  }));
  const [files] = useState(dispute.files);
  const submit = useMutation(
    useTRPC().disputes.submit.mutationOptions({ ...useRefreshOnError(), scope: { id: dispute.id } }),
  );
  async function send(data: FormData): Promise<void> {
    if (!data.has("checked")) throw new InvalidFieldError("checked", "Check the answer, then tick this box.");
    const { outcome } = await submit.mutateAsync(answer);
    if (outcome === "DONE") toast("Answer submitted");
    else toast(NO_REPLY, "info");
  }
  const { length } = answer.fileIds;
  return (
    <ConfirmDialog title="Submit this answer?" confirmLabel="Submit to the bank" onConfirm={send} onClose={onClose}>
      {(errors) => (
        <>
          <p>
            The bank gets your words and the receipt, with {length > 0 ? pluralize(length, "file") : "no other file"}.
            You can answer only once, and nothing can be added or taken back.
          </p>
          {length > 0 && (
            <ul className="list-disc pl-5">
              {files.map(({ id, name, kind }) => (
                <li key={id}>
                  <bdi className="font-medium wrap-anywhere">{name}</bdi>: {FILE_KINDS[kind]}
                </li>
              ))}
            </ul>
          )}
          <Checkbox name="checked" label="The words and files hold no health information" error={errors.checked} />
        </>
      )}
    </ConfirmDialog>
  );
}

export function AcceptDialog({ dispute: { id, amount, isOperatorsLoss }, onClose }: Props): ReactNode {
  const toast = useToast();
  const accept = useMutation(useTRPC().disputes.accept.mutationOptions(useRefreshOnError()));
  async function send(): Promise<void> {
    if ((await accept.mutateAsync({ id })).outcome === "DONE") toast("Loss accepted");
    else toast(NO_REPLY, "info");
  }
  return (
    <ConfirmDialog
      danger
      title="Accept the loss?"
      confirmLabel={`Give up ${formatMoney(amount)}`}
      onConfirm={send}
      onClose={onClose}
    >
      <p>
        The customer keeps the {formatMoney(amount)}, and the dispute closes as lost. It can’t be answered afterwards.
        {isOperatorsLoss && " The money comes out of the operator’s balance, not the merchant’s."}
      </p>
    </ConfirmDialog>
  );
}
