"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { CopyableId } from "../../staff/copy-button";
import { Time } from "../../staff/time";
import { useToast } from "../../staff/toast";
import { type Outputs, useTRPC } from "../../staff/trpc";
import { Alert } from "../../ui/alert";
import { personName } from "../records/labels";
import { ConfirmedRemedy } from "../remedies/remedy-button";

type Customer = Outputs["customers"]["get"];
type Identifier = Customer["identifiers"][number];

const KIND_NAMES: Partial<Record<string, string>> = { enterpriseIdentifier: "Enterprise id", hsid: "HSID" };

const kindName = (kind: string): string => KIND_NAMES[kind] ?? kind.replace("metadata.", "");

function Origin({ origin }: { origin: Identifier["origin"] }): ReactNode {
  if (origin.type === "NOT_RECORDED") return "Its origin was not recorded";
  if (origin.type === "SISTER_MERCHANT") return "From another merchant of the group";
  return (
    <>
      From <bdi>{origin.merchantName}</bdi>, {origin.isAccepted && "accepted by an admin "}
      <Time value={origin.at} />
    </>
  );
}

interface IdentifierLineProps extends Pick<Identifier, "kind" | "value"> {
  origin?: Identifier["origin"];
  badge?: ReactNode;
  action?: ReactNode;
}

export function IdentifierLine({ kind, value, origin, badge, action }: IdentifierLineProps): ReactNode {
  return (
    <div>
      <div className="flex items-center justify-between gap-3">
        <div className="min-w-0">
          <div className="wrap-anywhere text-muted">
            {kindName(kind)} {badge}
          </div>
          <CopyableId value={value} label={kindName(kind)} />
        </div>
        {action && <div className="shrink-0">{action}</div>}
      </div>
      {origin && (
        <p className="text-xs text-muted">
          <Origin origin={origin} />
        </p>
      )}
    </div>
  );
}

interface UnlinkProps {
  customer: Pick<Customer, "id" | "name" | "email">;
  identifier: Identifier;
  isLast: boolean;
  children?: ReactNode;
}

export function Unlink({ customer, identifier: { scopeId, kind, value }, isLast, children }: UnlinkProps): ReactNode {
  const toast = useToast();
  const unlink = useMutation(useTRPC().identity.unlink.mutationOptions({ onSuccess: () => toast("Unlinked") }));
  return (
    <ConfirmedRemedy
      label="Unlink"
      title={`Unlink this ${kindName(kind)}?`}
      danger
      onConfirm={() => unlink.mutateAsync({ customerId: customer.id, scopeId, kind, value })}
    >
      <p className="wrap-anywhere">
        <code>{value}</code> will no longer name <bdi>{personName(customer)}</bdi>, who keeps their wallet and payments.
      </p>
      {children}
      {isLast && (
        <Alert tone="warning">This is their only identifier. No merchant’s request will find them again.</Alert>
      )}
    </ConfirmedRemedy>
  );
}
