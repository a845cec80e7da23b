"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { DIFFERENCE_KINDS, humanize } from "@/server/backoffice/lists/labels";
import { CopyableId } from "../../staff/copy-button";
import { useCanMoveMoney } from "../../staff/session";
import { Time } from "../../staff/time";
import { useToast } from "../../staff/toast";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { textOf } from "../../staff/use-submit";
import { Badge } from "../../ui/badge";
import { TextArea } from "../../ui/field";
import { formatMoney } from "../../ui/money";
import { Item } from "../remedies/item";
import { ConfirmedRemedy, RemedyButton } from "../remedies/remedy-button";
import { RecordLink } from "../records/labels";

type Difference = Outputs["reconciliation"]["differences"]["rows"][number];

function sideText(state: string | null, cents: number | null): string {
  return cents === null ? "no record" : `${formatMoney(cents)} ${humanize(state ?? "PENDING").toLowerCase()}`;
}

function DifferenceRemedies({ difference: { id, kind, subject } }: { difference: Difference }): ReactNode {
  const trpc = useTRPC();
  const toast = useToast();
  const catchUp = useMutation(trpc.reconciliation.catchUp.mutationOptions());
  const accept = useMutation(
    trpc.reconciliation.accept.mutationOptions({ onSuccess: () => toast("Difference accepted") }),
  );
  const canSync = kind === "STATE" || (kind === "EXTRA" && (subject === "REFUND" || subject === "DISPUTE"));
  async function run(): Promise<void> {
    if ((await catchUp.mutateAsync({ id })).isResolved) toast("Both sides now agree");
    else toast("They still differ. Put it right in the processor’s dashboard, or accept the difference.", "warning");
  }
  return (
    <>
      {useCanMoveMoney() && <RemedyButton run={run}>{canSync ? "Catch up" : "Check again"}</RemedyButton>}
      <ConfirmedRemedy
        label="Accept"
        title="Accept this difference?"
        onConfirm={(data) => accept.mutateAsync({ id, note: textOf(data, "note") })}
      >
        {(errors) => (
          <>
            <p>No money moves, and neither record changes. It is reported again only if one of them does.</p>
            <TextArea
              label="Note"
              name="note"
              hint="Why it is in order, for whoever closes the books."
              error={errors.note}
            />
          </>
        )}
      </ConfirmedRemedy>
    </>
  );
}

export function DifferenceItem({ difference }: { difference: Difference }): ReactNode {
  const { kind, subject, status, processorId, paymentId, refundId, note } = difference;
  const link = refundId ? (
    <RecordLink to="refunds" id={refundId}>
      Open the refund
    </RecordLink>
  ) : (
    paymentId && (
      <RecordLink to="payments" id={paymentId}>
        Open the payment
      </RecordLink>
    )
  );
  const title = (
    <span className="flex flex-wrap items-center gap-x-2 gap-y-1">
      <Badge tone={status === "OPEN" ? "warning" : "neutral"}>{DIFFERENCE_KINDS[kind]}</Badge>
      {humanize(subject)}
      <span className="min-w-0 font-normal">
        <CopyableId value={processorId} label="processor id" />
      </span>
    </span>
  );
  return (
    <Item title={title} remedies={status === "OPEN" && <DifferenceRemedies difference={difference} />}>
      <p className="text-ink">
        Tandem {status === "RESOLVED" ? "had" : "has"} {sideText(difference.ourState, difference.ourCents)}; the
        processor {status === "RESOLVED" ? "had" : "has"} {sideText(difference.theirState, difference.theirCents)}.
      </p>
      {note && <p className="whitespace-pre-line">Accepted: {note}</p>}
      <p>
        Found <Time value={difference.createdAt} /> {link && <span className="whitespace-nowrap">· {link}</span>}
      </p>
    </Item>
  );
}
