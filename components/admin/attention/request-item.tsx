"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { humanize } from "@/server/backoffice/lists/labels";
import { givenBackNotice } from "../../staff/given-back";
import { useCanMoveMoney } from "../../staff/session";
import { Time } from "../../staff/time";
import { useToast } from "../../staff/toast";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { formatMoney } from "../../ui/money";
import { RecordLink } from "../records/labels";
import { useRefreshOnError } from "../../staff/mutation-hooks";
import { Item } from "../remedies/item";
import { RemedyButton } from "../remedies/remedy-button";

export function RequestItem({
  request,
}: {
  request: Outputs["attention"]["list"]["managerRequests"][number];
}): ReactNode {
  const { id, paymentId, amount, due, paymentAmount, callerName, askedBy, reason, note, createdAt } = request;
  const [{ attention }, toast] = [useTRPC(), useToast()];
  const grant = useMutation(attention.grantRequest.mutationOptions(useRefreshOnError()));
  const decline = useMutation(attention.declineRequest.mutationOptions(useRefreshOnError()));
  async function giveBack(): Promise<void> {
    const givenBack = await grant.mutateAsync({ id });
    if (givenBack) toast(...givenBackNotice(givenBack));
    else toast("Request granted");
  }
  const title = (
    <RecordLink to="payments" id={paymentId}>
      Give back {formatMoney(amount)} of {formatMoney(paymentAmount)} to <bdi>{callerName ?? "an unnamed caller"}</bdi>
    </RecordLink>
  );
  const remedies = (
    <>
      {useCanMoveMoney() && <RemedyButton run={giveBack}>Grant</RemedyButton>}
      <RemedyButton run={() => decline.mutateAsync({ id }).then(() => toast("Request declined"))}>Decline</RemedyButton>
    </>
  );
  return (
    <Item title={title} remedies={remedies}>
      {note && <p className="wrap-anywhere text-ink">{note}</p>}
      <p>
        {humanize(reason)} · Asked by {askedBy} · <Time value={createdAt} />
      </p>
      {due < amount && (
        <p className="font-medium text-ink">
          {due === 0
            ? "It has been given back since, so granting moves no more money."
            : `${formatMoney(amount - due)} has been refunded since, so granting gives back ${formatMoney(due)}.`}
        </p>
      )}
    </Item>
  );
}
