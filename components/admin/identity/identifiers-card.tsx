"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { ADMINS } from "@/server/staff/roles";
import { useHasRole } from "../../staff/session";
import { Time } from "../../staff/time";
import { useToast } from "../../staff/toast";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { Card } from "../../ui/card";
import { ConfirmedRemedy } from "../remedies/remedy-button";
import { IdentifierLine, Unlink } from "./identifier";

type Customer = Outputs["customers"]["get"];

function AcceptedPair({ id, enterpriseIdentifier, hsid, acceptedAt }: Customer["acceptedPairs"][number]): ReactNode {
  const toast = useToast();
  const withdraw = useMutation(useTRPC().identity.dismiss.mutationOptions({ onSuccess: () => toast("Withdrawn") }));
  return (
    <li className="space-y-2 px-4 py-3 sm:px-5">
      <p>Sent together, these reach this customer. Accepted by an admin {acceptedAt && <Time value={acceptedAt} />}</p>
      <IdentifierLine kind="enterpriseIdentifier" value={enterpriseIdentifier} />
      <IdentifierLine kind="hsid" value={hsid} />
      <ConfirmedRemedy label="Withdraw" title="Withdraw this pair?" onConfirm={() => withdraw.mutateAsync({ id })}>
        <p>A request that sends both will be refused again, and will come back to Needs attention.</p>
      </ConfirmedRemedy>
    </li>
  );
}

export function IdentifiersCard({ customer }: { customer: Customer }): ReactNode {
  const isAdmin = useHasRole(ADMINS);
  const { identifiers, acceptedPairs } = customer;
  if (identifiers.length === 0) return null;
  return (
    <Card flush title="Identifiers">
      <ul className="divide-y divide-line">
        {identifiers.map((identifier) => (
          <li key={`${identifier.scopeId} ${identifier.kind} ${identifier.value}`} className="px-4 py-3 sm:px-5">
            <IdentifierLine
              {...identifier}
              action={
                isAdmin && <Unlink customer={customer} identifier={identifier} isLast={identifiers.length === 1} />
              }
            />
          </li>
        ))}
        {acceptedPairs.map((pair) => (
          <AcceptedPair key={pair.id} {...pair} />
        ))}
      </ul>
    </Card>
  );
}
