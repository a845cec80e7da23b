"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { MethodView } from "@/server/core/wallet/view";
import { useTRPCClient } from "../staff/trpc";
import { useSubmit } from "../staff/use-submit";
import { Alert } from "../ui/alert";
import { Badge } from "../ui/badge";
import { BrandMark } from "../ui/brand-mark";
import { Button } from "../ui/button";
import { Card } from "../ui/card";
import { brandName } from "../ui/card-brands";

const UNUSABLE = { EXPIRED: "Expired", VERIFICATION_PENDING: "Not verified", INVALIDATED: "Can’t be used" };

function Method({ method }: { method: MethodView }): ReactNode {
  const { type, cardBrand, last4, status, paymentMethodDetails: details } = method;
  return (
    <li className="flex flex-wrap items-center gap-x-2 gap-y-1 text-sm">
      <BrandMark brand={type === "CARD" ? cardBrand : "bank"} className="w-8" />
      <span className="font-medium">
        {type === "CARD" ? brandName(cardBrand) : "Bank account"} {last4}
      </span>
      {method.default && <Badge>Default</Badge>}
      {details.healthcareCard && <Badge tone="success">HSA/FSA</Badge>}
      {details.manufacturerCard && <Badge tone="info">Manufacturer</Badge>}
      {status !== "ACTIVE" && <Badge tone="warning">{UNUSABLE[status]}</Badge>}
      {method.needsCardholder && <Badge tone="warning">Needs the cardholder</Badge>}
    </li>
  );
}

export function WalletSummary({ callerId, methods }: { callerId: string; methods: MethodView[] }): ReactNode {
  const [client, router] = [useTRPCClient(), useRouter()];
  const { onSubmit, busy, failure } = useSubmit(async () => {
    const { handle } = await client.console.openWallet.mutate({ callerId });
    router.push(`/agent/checkouts/${handle}`);
  });
  return (
    <Card title="Wallet">
      <form onSubmit={onSubmit} className="space-y-4">
        {methods.length === 0 && <p className="text-sm text-muted">Nothing saved yet.</p>}
        <ul className="space-y-2.5 empty:hidden">
          {methods.map((method) => (
            <Method key={method.id} method={method} />
          ))}
        </ul>
        {failure && <Alert tone="danger">{failure}</Alert>}
        <Button type="submit" variant="secondary" busy={busy} className="w-full">
          Manage wallet
        </Button>
      </form>
    </Card>
  );
}
