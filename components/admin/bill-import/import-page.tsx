"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import type { ImportPreview } from "@/server/backoffice/bill-import/preview";
import { isAmountField } from "@/server/bills/import/fields";
import { useSession } from "../../staff/session";
import { Alert } from "../../ui/alert";
import { Button, buttonClass, ButtonLink } from "../../ui/button";
import { Card } from "../../ui/card";
import { DownloadIcon } from "../../ui/icons";
import { formatMoney } from "../../ui/money";
import { EmptyState } from "../../ui/states";
import { PageHeader } from "../shell/page-header";
import { AmountsCard } from "./amounts-card";
import { ColumnMatchCard } from "./column-match";
import { FileDrop } from "./file-drop";
import { Absent, counted, Counts, Errors, FirstBills, Notes, ProgressBar } from "./outcome";
import { IMPORT_PATH } from "./send-file";
import { type BillImport, isWholeDay, useImport } from "./use-import";

const billsIn = ({ created, updated, unchanged }: ImportPreview): string =>
  counted(created + updated + unchanged, "bill");
const whatIsSent = ({ autoReminders, created }: ImportPreview): string =>
  autoReminders && created > 0
    ? "Automatic reminders are on, so the new bills will be sent to patients."
    : "Nothing goes to patients until you send it.";
const focus = (element: HTMLElement | null): void => element?.focus();

function Imported({ preview }: { preview: ImportPreview }): ReactNode {
  return (
    <Card>
      <div className="space-y-4">
        <Alert
          tone="success"
          ref={focus}
          tabIndex={-1}
          title={`Imported ${billsIn(preview)}, ${formatMoney(preview.totalAmount)} in all`}
        >
          <p>{whatIsSent(preview)}</p>
        </Alert>
        <Counts preview={preview} />
        <Absent absent={preview.absent} />
        <Notes notes={preview.notes} />
        <Link href="/admin/bills" className={buttonClass()}>
          Go to Bills to send them
        </Link>
      </div>
    </Card>
  );
}

/** What the manager has yet to say before a preview means anything. */
function questionLeft({ answers, preview }: BillImport): string | null {
  const { match, date } = answers ?? {};
  if (!match || !date || !preview) return null;
  if (!match.includes("reference"))
    return "Choose above which column holds each bill’s reference, such as its invoice number.";
  if (!match.some(isAmountField)) return "Choose above which column holds the amount.";
  const isDated = match.includes("total") || match.includes("asOf") || isWholeDay(date.day);
  return isDated ? null : "Say above on which day these amounts were owed, to see what the import will do.";
}

function Result({ run }: { run: BillImport }): ReactNode {
  const { work, failure, preview, answer, confirm } = run;
  if (work) return <ProgressBar progress={work.progress} />;
  if (failure) {
    return (
      <>
        <Alert tone="danger">{failure}</Alert>
        <Button variant="secondary" onClick={() => answer({})}>
          Check the file again
        </Button>
      </>
    );
  }
  if (!preview) return null;
  const question = preview.errors.some(({ row }) => row === null) ? null : questionLeft(run);
  if (question) return <Alert tone="neutral">{question}</Alert>;
  if (preview.errorCount > 0) return <Errors preview={preview} />;
  const changes = preview.created + preview.updated;
  return (
    <>
      <output className="block text-base font-semibold">
        {billsIn(preview)}, {formatMoney(preview.totalAmount)} in all
      </output>
      <Counts preview={preview} />
      <Absent absent={preview.absent} />
      <Notes notes={preview.notes} />
      <FirstBills firstBills={preview.firstBills} />
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        {changes > 0 && <Button onClick={confirm}>Import {counted(changes, "bill")}</Button>}
        <p className="text-muted">
          {changes > 0 ? whatIsSent(preview) : "Tandem already has all that this file says."}
        </p>
      </div>
    </>
  );
}

function Importer({ merchantId }: { merchantId: string }): ReactNode {
  const run = useImport(merchantId);
  const { answers, preview, work, answer } = run;
  const isImporting = work?.dryRun === false;
  const isImported = preview?.dryRun === false && preview.errorCount === 0;
  const match = answers?.match;
  return (
    <div className="space-y-4">
      <FileDrop file={answers?.file} disabled={isImporting} onFile={run.choose} />
      {isImported && <Imported preview={preview} />}
      {!isImported && answers && match && preview && (
        <fieldset disabled={isImporting} className="min-w-0 space-y-4">
          <ColumnMatchCard
            preview={preview}
            match={match}
            onMatch={(changed) => answer({ match: changed })}
            onSheet={(sheet) => answer({ sheet, match: undefined })}
          />
          {match.some(isAmountField) && (
            <AmountsCard
              isTotal={match.includes("total")}
              hasDateColumn={match.includes("asOf")}
              needsTime={preview.errors.some(({ detail }) => detail.includes("time of day"))}
              date={answers.date}
              onDate={(date) => answer({ date })}
              onTotal={(isTotal) =>
                answer({
                  match: match.map((field) => (isAmountField(field) ? (isTotal ? "total" : "balance") : field)),
                })
              }
            />
          )}
        </fieldset>
      )}
      {!isImported && answers && (
        <Card title={isImporting ? "Importing" : "Preview"}>
          <div className="space-y-4">
            <Result run={run} />
          </div>
        </Card>
      )}
    </div>
  );
}

export function ImportPage(): ReactNode {
  const { merchant } = useSession();
  return (
    <>
      <PageHeader
        title="Import bills"
        description="Use the file that your practice system exports. You see what will change before anything does."
        back={{ href: "/admin/bills", label: "Bills" }}
        actions={
          merchant && (
            <ButtonLink variant="secondary" size="sm" href={`${IMPORT_PATH}?merchant=${merchant.id}`} download>
              <DownloadIcon className="size-4" />
              Sample file
            </ButtonLink>
          )
        }
      />
      {merchant ? (
        <Importer key={merchant.id} merchantId={merchant.id} />
      ) : (
        <Card>
          <EmptyState title="Choose a merchant first">
            <p>A file’s bills belong to one merchant. Pick it in the merchant switcher.</p>
          </EmptyState>
        </Card>
      )}
    </>
  );
}
