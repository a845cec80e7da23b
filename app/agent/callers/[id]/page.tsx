import type { ReactNode } from "react";
import { AmountForm } from "@/components/agent/amount-form";
import { BackToSearch } from "@/components/agent/back-link";
import { BillForm } from "@/components/agent/bill-form";
import { CallerBills } from "@/components/agent/bill-rows";
import { CallerLayout } from "@/components/agent/caller-layout";
import { NO_BILL } from "@/components/agent/caller-pages";
import { CallerPayments } from "@/components/agent/caller-payments";
import { MissingChannels } from "@/components/agent/missing-channels";
import { CallerCheckouts } from "@/components/agent/open-checkouts";
import { WalletSummary } from "@/components/agent/wallet-summary";
import { openCaller } from "@/server/pages/open-caller";
import { requireAgentContext } from "@/server/pages/require-agent-context";
import { appContext } from "@/server/app-context";
import { callerBills } from "@/server/backoffice/console/bills";
import { openCheckouts } from "@/server/backoffice/console/open-checkouts";
import { walletOf } from "@/server/core/wallet/methods";
import { methodView } from "@/server/core/wallet/view";

interface Props {
  params: Promise<{ id: string }>;
  searchParams: Promise<Partial<Record<"reference" | "bill", string | string[]>>>;
}

export default async function CallerPage({ params, searchParams }: Props): Promise<ReactNode> {
  const { merchant } = await requireAgentContext();
  const ctx = appContext();
  const caller = await openCaller(merchant, (await params).id);
  const methods = (await walletOf(ctx, caller.id)).map((method) => methodView(ctx, method));
  const checkouts = (await openCheckouts(ctx, merchant.id, { customerId: caller.id })).map((checkout) => ({
    ...checkout,
    createdAt: checkout.createdAt.toISOString(),
  }));
  const [reference] = [(await searchParams).reference].flat();
  const bills = await callerBills(ctx, merchant.id, caller.id);
  // Most callers with a bill ring to pay it, and an amount typed into the other form would leave it unpaid.
  const usual = reference ? undefined : bills.find(({ balance }) => balance > 0)?.id;
  const [billId = usual ?? NO_BILL] = [(await searchParams).bill].flat();
  const aside = (
    <>
      <CallerPayments callerId={caller.id} />
      {!caller.guest && <WalletSummary callerId={caller.id} methods={methods} />}
    </>
  );
  return (
    <CallerLayout caller={caller} aside={aside}>
      <div className="space-y-4">
        <BackToSearch />
        <MissingChannels />
        <CallerCheckouts callerId={caller.id} initial={checkouts} />
        <CallerBills caller={{ id: caller.id, name: caller.name }} initial={bills} chosenId={billId} />
        {billId !== NO_BILL ? (
          <BillForm callerId={caller.id} billId={billId} />
        ) : (
          <AmountForm callerId={caller.id} reference={reference} hasBills={bills.length > 0} />
        )}
      </div>
    </CallerLayout>
  );
}
