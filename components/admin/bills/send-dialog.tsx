"use client";

import { useMutation, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import type { SkipReason } from "@/server/bills/reminders/send-bills";
import { keysOf } from "@/server/backoffice/lists/labels";
import { ConfirmDialog } from "../../staff/confirm-dialog";
import { QueryView } from "../../staff/query-view";
import { Time, useFormatTime } from "../../staff/time";
import { useToast } from "../../staff/toast";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { Button } from "../../ui/button";
import { Dialog, DialogActions } from "../../ui/dialog";
import { formatPhone } from "../../ui/phone";
import { Skeleton } from "../../ui/skeleton";
import { pluralize } from "../records/labels";
import type { Bill } from "./bill";

type Preview = Outputs["bills"]["previewSending"];

const UNREACHABLE = {
  NO_ADDRESS: "No e-mail address or phone",
  NO_CONSENT: "Only a phone, with no consent to texts",
  OPTED_OUT: "The patient has opted out",
  NOT_SET_UP: "This install isn’t set up to send e-mails or texts that would reach them",
} satisfies Partial<Record<SkipReason, string>>;

const LEFT_OUT = {
  PAYMENT_PENDING: "A payment is on its way",
  JUST_SENT: "Already sent a short while ago",
  PAID_OR_VOID: "Nothing is owed",
} satisfies Record<Exclude<SkipReason, keyof typeof UNREACHABLE>, string>;

interface Props {
  /** All the merchant's open bills, if left out. */
  bill?: Bill;
  onClose: () => void;
}

function recipientsOf({ emails, texts, queued }: Preview, bill: Bill | undefined): string {
  const ways = bill
    ? [emails > 0 && `an e-mail to ${bill.customer.email}`, texts > 0 && `a text to ${formatPhone(bill.phone ?? "")}`]
    : [emails > 0 && pluralize(emails, "e-mail"), texts > 0 && pluralize(texts, "text")];
  const text = ways.filter(Boolean).join(" and ");
  return bill
    ? text.replace("a", "A")
    : `${text}, for ${pluralize(queued, "bill")}. A patient’s bills share a message.`;
}

function Plan({ preview, bill }: { preview: Preview; bill?: Bill }): ReactNode {
  const { senderName, showsAmount, heldUntil } = preview;
  return (
    <dl className="grid grid-cols-[auto_minmax(0,1fr)] gap-x-4 gap-y-2 [&>dt]:text-muted">
      <dt>Who</dt>
      <dd>
        <span className="font-medium wrap-anywhere">{recipientsOf(preview, bill)}</span>
      </dd>
      <dt>What</dt>
      <dd>
        A link to pay{showsAmount && " and the balance"}, from <bdi>{senderName}</bdi>, in the patient’s language.
        Nothing says what the bill is for.
      </dd>
      <dt>When</dt>
      <dd>
        {heldUntil ? (
          <>
            <Time value={heldUntil} />, since messages go only from 9 AM to 8 PM.
          </>
        ) : (
          "Now."
        )}
      </dd>
      {!bill && (
        <>
          <dt>Then</dt>
          <dd>
            {preview.autoReminders
              ? "Unpaid bills get weekly reminders, up to three messages in all."
              : "No reminder follows by itself."}{" "}
            <Link href={`/admin/merchants/${preview.merchantId}`} prefetch={false} className="link">
              Change reminders, or the name in messages
            </Link>
          </dd>
        </>
      )}
    </dl>
  );
}

function Reasons<Reason extends SkipReason>(props: {
  title: string;
  reasons: Record<Reason, string>;
  skipped: Preview["skipped"];
  children?: ReactNode;
}): ReactNode {
  const { title, reasons, skipped, children } = props;
  const given = keysOf(reasons).filter((reason) => skipped[reason]);
  if (given.length === 0) return null;
  return (
    <section aria-label={title} className="space-y-1 rounded-card bg-canvas p-3">
      <h3 className="font-semibold">{title}</h3>
      {given.map((reason) => (
        <p key={reason} className="flex justify-between gap-4">
          <span>{reasons[reason]}</span>
          <span className="whitespace-nowrap tabular-nums">{pluralize(skipped[reason] ?? 0, "bill")}</span>
        </p>
      ))}
      {children}
    </section>
  );
}

function Skipped({ preview: { skipped, queued }, bill, onClose }: Props & { preview: Preview }): ReactNode {
  if (bill) {
    const [unreachable, leftOut] = [keysOf(UNREACHABLE), keysOf(LEFT_OUT)];
    return (
      <>
        {unreachable.map(
          (reason) =>
            skipped[reason] && (
              <p key={reason}>{UNREACHABLE[reason]}. Print its statement, or adjust how to reach the patient.</p>
            ),
        )}
        {leftOut.map((reason) => skipped[reason] && <p key={reason}>{LEFT_OUT[reason]}.</p>)}
      </>
    );
  }
  if (queued === 0 && Object.keys(skipped).length === 0) return <p>No bill is open.</p>;
  return (
    <>
      <Reasons title="Can’t be reached" reasons={UNREACHABLE} skipped={skipped}>
        <p className="pt-1 text-muted">
          <Link href="/admin/bills?reach=PAPER" prefetch={false} onClick={onClose} className="link">
            See these bills
          </Link>
          . To mail them, choose Download, then Statements to print.
        </p>
      </Reasons>
      <Reasons title="Left out" reasons={LEFT_OUT} skipped={skipped} />
    </>
  );
}

/** Says who will get what and when, and who will not, before anything is sent. */
export function SendDialog({ bill, onClose }: Props): ReactNode {
  const [trpc, toast, formatTime] = [useTRPC(), useToast(), useFormatTime()];
  const choice = { bills: bill?.id ?? "ALL_OPEN" };
  // It is asked once, so that the dialog does not change under the pointer, nor when its own sending is done.
  const query = useQuery(trpc.bills.previewSending.queryOptions(choice, { gcTime: 0, staleTime: "static" }));
  const sending = useMutation(trpc.bills.send.mutationOptions());
  const preview = query.data;
  const title = bill ? "Send this bill?" : "Send all open bills?";

  async function send(): Promise<void> {
    const { queued, heldUntil } = await sending.mutateAsync(choice);
    if (queued === 0) return toast("Nothing was sent: someone has just sent or paid it", "info");
    const bills = bill ? "The bill" : pluralize(queued, "bill");
    toast(heldUntil ? `${bills} will be sent on ${formatTime(heldUntil)}` : `${bills} will be sent in a moment`);
  }

  if (!preview?.queued)
    return (
      <Dialog
        title={preview ? (bill ? "This bill can’t be sent" : "There is nothing to send") : title}
        onClose={onClose}
      >
        <div className="space-y-4 text-sm font-normal">
          <QueryView query={query} loading={<Skeleton className="h-32" />}>
            {(loaded) => <Skipped preview={loaded} bill={bill} onClose={onClose} />}
          </QueryView>
        </div>
        <DialogActions>
          <Button variant="secondary" onClick={onClose}>
            {preview ? "OK" : "Cancel"}
          </Button>
        </DialogActions>
      </Dialog>
    );
  const label = bill ? "Send" : `Send ${pluralize(preview.queued, "bill")}`;
  return (
    <ConfirmDialog title={title} confirmLabel={label} onConfirm={send} onClose={onClose}>
      <Plan preview={preview} bill={bill} />
      <Skipped preview={preview} bill={bill} onClose={onClose} />
    </ConfirmDialog>
  );
}
