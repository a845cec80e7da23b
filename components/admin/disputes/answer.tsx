"use client";

import { type ReactNode, useRef, useState } from "react";
import { MAX_TEXT_LENGTH } from "@/server/backoffice/disputes/limits";
import { ADMINS, MANAGERS } from "@/server/staff/roles";
import { useCanMoveMoney, useHasRole } from "../../staff/session";
import { useToast } from "../../staff/toast";
import { errorMessage } from "../../staff/errors";
import { Alert } from "../../ui/alert";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { Checkbox } from "../../ui/checkbox";
import { TextArea } from "../../ui/field";
import { Fact, Facts } from "../shell/facts";
import { AcceptDialog, SubmitDialog } from "./answer-dialogs";
import { AddFile, DownloadButton, FileList } from "./answer-files";
import { claimOf, type Dispute, needsAnswer } from "./dispute";
import { type Draft, useDraft } from "./use-draft";

type DialogName = "submit" | "accept";

function Words({ children }: { children: string }): ReactNode {
  return <p className="wrap-anywhere whitespace-pre-wrap">{children}</p>;
}

function Receipt({ dispute, draft }: { dispute: Dispute; draft: Draft }): ReactNode {
  const { id, facts, authorization } = dispute;
  const { includesAuthorization } = draft.words;
  return (
    <section className="space-y-3 rounded-card border border-line bg-canvas p-3">
      <div className="flex flex-wrap items-center justify-between gap-2">
        <h3 className="font-medium">The receipt, which Tandem attaches</h3>
        <DownloadButton {...{ id, includesAuthorization }} name="the receipt" />
      </div>
      <Facts>
        {[...facts, ...(includesAuthorization ? (authorization?.facts ?? []) : [])].map(({ label, value }) => (
          <Fact key={label} label={label}>
            <bdi className="wrap-anywhere">{value}</bdi>
          </Fact>
        ))}
      </Facts>
      {authorization && (
        <Checkbox
          label="Include the debit’s authorization"
          hint={authorization.text}
          checked={includesAuthorization}
          onChange={(event) => draft.change({ includesAuthorization: event.target.checked })}
        />
      )}
    </section>
  );
}

function TheirWords({ draft }: { draft: Draft }): ReactNode {
  if (!draft.theirs) return null;
  return (
    <Alert tone="warning" title="Someone else saved these words while you were typing">
      <Words>{draft.theirs.text}</Words>
      <div className="flex flex-wrap gap-2 pt-1.5">
        <Button variant="secondary" size="sm" onClick={() => draft.keepMine()}>
          Keep mine
        </Button>
        <Button variant="secondary" size="sm" onClick={() => draft.takeTheirs()}>
          Use theirs
        </Button>
      </div>
    </Alert>
  );
}

function faultOf({ words: { text }, theirs }: Draft): string | null {
  if (theirs) return "Choose between your words and the other person’s first.";
  const over = Array.from(text.trim()).length - MAX_TEXT_LENGTH;
  if (over <= 0) return null;
  return `The bank takes ${MAX_TEXT_LENGTH.toLocaleString("en-US")} characters. Take out ${over.toLocaleString("en-US")}.`;
}

/** It is no form, so the Enter key submits nothing. */
function Editor({
  dispute,
  draft,
  open,
}: {
  dispute: Dispute;
  draft: Draft;
  open: (name: DialogName) => void;
}): ReactNode {
  const toast = useToast();
  const field = useRef<HTMLTextAreaElement>(null);
  const [isAddingFile, setIsAddingFile] = useState(false);
  const [wasRefused, setWasRefused] = useState(false);
  const [isAdmin, canMoveMoney] = [useHasRole(ADMINS), useCanMoveMoney()];
  const isEmpty = draft.words.text.trim() === "";
  const fault = faultOf(draft) ?? (isEmpty && wasRefused ? "Say why the charge is owed." : null);
  const isAdminsChoice = dispute.isOperatorsLoss && !isAdmin;

  function submit(): void {
    setWasRefused(isEmpty);
    if (fault || isEmpty) field.current?.focus();
    else open("submit");
  }
  const save = (): Promise<void> =>
    draft.save().then(
      () => toast("Draft saved. Nothing has gone to the bank"),
      (error: unknown) => toast(`The draft was not saved. ${fault ?? errorMessage(error)}`, "danger"),
    );
  return (
    <Card title="Your answer">
      <div className="space-y-4">
        <Alert tone="info" role="note" title="Leave out health information">
          <p>
            The processor and the bank read this. Name no diagnosis, treatment, medicine or test, and black them out of
            any file. Dates, amounts and signatures are what count.
          </p>
        </Alert>
        <TheirWords draft={draft} />
        <TextArea
          ref={field}
          label="Why the charge is owed"
          rows={8}
          value={draft.words.text}
          onChange={(event) => draft.change({ text: event.target.value })}
          hint={claimOf(dispute).advice}
          error={fault ?? (draft.failure && `Not saved. ${draft.failure}`)}
        />
        <FileList dispute={dispute} canRemove />
        <AddFile dispute={dispute} onBusy={setIsAddingFile} />
        <Receipt dispute={dispute} draft={draft} />
        <div className="flex flex-wrap items-center gap-2">
          <Button busy={isAddingFile} onClick={submit}>
            Submit
          </Button>
          <Button variant="secondary" onClick={() => void save()}>
            Save draft
          </Button>
          <p className="flex-1 whitespace-nowrap text-muted">
            {draft.isSaving ? "Saving…" : draft.isUnsaved ? "Not saved yet" : draft.wasSaved && "Draft saved"}
          </p>
          {!dispute.isInquiry && canMoveMoney && !isAdminsChoice && (
            <Button variant="secondary" onClick={() => open("accept")}>
              Accept the loss
            </Button>
          )}
        </div>
        {!dispute.isInquiry && isAdminsChoice && (
          <p className="text-muted">A loss would come out of the operator’s balance, so only an admin can accept it.</p>
        )}
      </div>
    </Card>
  );
}

function StoredAnswer({ dispute }: { dispute: Dispute }): ReactNode {
  const { draft, files, sending } = dispute;
  if (draft.version === 0 && files.length === 0) return null;
  const isSent = draft.isSent && !needsAnswer(dispute);
  return (
    <Card title={sending === "SUBMIT" ? "The answer being sent" : isSent ? "The answer" : "Draft, not submitted"}>
      <div className="space-y-4">
        {draft.version > 0 && <Words>{draft.text}</Words>}
        <FileList dispute={dispute} canRemove={false} />
      </div>
    </Card>
  );
}

/** It stays mounted when the dispute is answered or closes, so that words being typed at that moment are not lost. */
export function Answer({ dispute }: { dispute: Dispute }): ReactNode {
  const [dialog, setDialog] = useState<DialogName | null>(null);
  const canEdit = useHasRole(MANAGERS) && needsAnswer(dispute) && !dispute.sending;
  const draft = useDraft(dispute, canEdit && dialog !== "submit");
  const onClose = (): void => setDialog(null);
  return (
    <>
      {canEdit ? <Editor dispute={dispute} draft={draft} open={setDialog} /> : <StoredAnswer dispute={dispute} />}
      {!canEdit && draft.isUnsaved && (
        <Card title="What you were typing, which was not sent">
          <Words>{draft.words.text}</Words>
        </Card>
      )}
      {dialog === "submit" && <SubmitDialog {...{ dispute, draft, onClose }} />}
      {dialog === "accept" && <AcceptDialog {...{ dispute, onClose }} />}
    </>
  );
}
