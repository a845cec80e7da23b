"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Time } from "../../staff/time";
import { useToast } from "../../staff/toast";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { Badge } from "../../ui/badge";
import { formatPhone } from "../../ui/phone";
import { CustomerLink, methodName, personName, pluralize } from "../records/labels";
import { ConfirmedRemedy } from "../remedies/remedy-button";
import { IdentifierLine, Unlink } from "./identifier";

type Conflict = Outputs["attention"]["list"]["identifierConflicts"][number];
type Holder = Conflict["holders"][number];

function Panel({ label, children, action }: Record<"children" | "action", ReactNode> & { label: string }): ReactNode {
  return (
    <fieldset aria-label={label} className="flex min-w-0 flex-col gap-3 rounded-lg border border-line p-3">
      {children}
      <div className="mt-auto">{action}</div>
    </fieldset>
  );
}

function Heading({ kind, name, facts }: { kind: string; name: ReactNode; facts: (string | null)[] }): ReactNode {
  return (
    <div className="wrap-anywhere">
      <p className="text-xs text-muted">{kind}</p>
      <p className="font-medium">{name}</p>
      <p className="text-muted">{facts.filter(Boolean).join(" · ")}</p>
    </div>
  );
}

function afterUnlinking({ holders }: Conflict, outcome: Holder["identifiers"][number]["ifUnlinked"]): ReactNode {
  if (outcome === "REFUSED") return "The request will still be refused, since another identifier contradicts it too.";
  if (outcome === "NEW_CUSTOMER") return "The request will then be a new customer’s, with an empty wallet.";
  const name = personName(holders.find(({ id }) => id === outcome.customerId) ?? null);
  return (
    <>
      The request will then reach the wallet of <bdi className="font-semibold">{name}</bdi>.
    </>
  );
}

function AcceptBoth({ conflict, holder }: { conflict: Conflict; holder: Holder }): ReactNode {
  const toast = useToast();
  const accept = useMutation(useTRPC().identity.acceptBoth.mutationOptions({ onSuccess: () => toast("Accepted") }));
  return (
    <ConfirmedRemedy
      label="Accept both"
      title="Accept both identifiers for this customer?"
      onConfirm={() => accept.mutateAsync({ id: conflict.id, customerId: holder.id })}
    >
      <p>
        A request that sends both will see and charge the saved methods of{" "}
        <bdi className="font-semibold">{personName(holder)}</bdi>. Check with <bdi>{conflict.merchantName}</bdi> that
        this is the same patient.
      </p>
      <p>
        {conflict.holders.length > 1
          ? "The wallets stay apart. Either identifier, sent alone, still reaches the customer who has it now."
          : "They gain the new identifier, and keep those that they have."}
      </p>
    </ConfirmedRemedy>
  );
}

function HolderPanel({ conflict, holder }: { conflict: Conflict; holder: Holder }): ReactNode {
  const { email, phone, methods, identifiers } = holder;
  const facts = [email, phone && formatPhone(phone), methods.map(methodName).join(", ") || "No saved methods"];
  return (
    <Panel label={personName(holder)} action={<AcceptBoth conflict={conflict} holder={holder} />}>
      <Heading kind="Stored customer" name={<CustomerLink person={holder} />} facts={facts} />
      {identifiers.map((identifier) => (
        <IdentifierLine
          key={`${identifier.kind} ${identifier.value}`}
          {...identifier}
          badge={identifier.wasSent ? <Badge>As sent</Badge> : <Badge tone="warning">Differs</Badge>}
          action={
            <Unlink customer={holder} identifier={identifier} isLast={identifier.isLast}>
              <p>{afterUnlinking(conflict, identifier.ifUnlinked)}</p>
            </Unlink>
          }
        />
      ))}
    </Panel>
  );
}

function Dismiss({ id, merchantName }: Conflict): ReactNode {
  const toast = useToast();
  const dismiss = useMutation(useTRPC().identity.dismiss.mutationOptions({ onSuccess: () => toast("Dismissed") }));
  return (
    <ConfirmedRemedy label="Dismiss" title="Dismiss this conflict?" onConfirm={() => dismiss.mutateAsync({ id })}>
      <p>
        For a request that was wrong. No customer changes. If <bdi>{merchantName}</bdi> sends it again, it is refused
        and comes back here.
      </p>
    </ConfirmedRemedy>
  );
}

/** The refused request, beside each customer who has one of its identifiers. */
export function ConflictItem({ conflict }: { conflict: Conflict }): ReactNode {
  const { merchantName, name, email, refusals, lastRefusedAt, holders } = conflict;
  return (
    <li className="px-4 py-3 sm:px-5">
      <p className="font-medium wrap-anywhere">
        {pluralize(refusals, "request")} refused, first from <bdi>{merchantName}</bdi>
      </p>
      <p className="mt-0.5 text-muted">
        Latest <Time value={lastRefusedAt} />
      </p>
      <div className="mt-3 grid gap-3 md:grid-cols-2 xl:grid-cols-3">
        <Panel label="The request" action={<Dismiss {...conflict} />}>
          <Heading kind="The request" name={<bdi>{name ?? "No name sent"}</bdi>} facts={[email]} />
          <IdentifierLine kind="enterpriseIdentifier" value={conflict.enterpriseIdentifier} />
          <IdentifierLine kind="hsid" value={conflict.hsid} />
        </Panel>
        {holders.map((holder) => (
          <HolderPanel key={holder.id} conflict={conflict} holder={holder} />
        ))}
      </div>
    </li>
  );
}
