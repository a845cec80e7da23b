import type { ReactNode } from "react";
import { AmountForm } from "@/components/agent/amount-form";
import { CallerLayout } from "@/components/agent/caller-layout";
import { WalletSummary } from "@/components/agent/wallet-summary";
import { openCaller } from "@/server/pages/open-caller";
import { requireAgentContext } from "@/server/pages/require-agent-context";
import { appContext } from "@/server/app-context";
import { walletOf } from "@/server/core/wallet/methods";
import { methodView } from "@/server/core/wallet/view";

export default async function CallerPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { merchant } = await requireAgentContext();
  const ctx = appContext();
  const caller = await openCaller(merchant, (await params).id);
  const methods = (await walletOf(ctx, caller.id)).map((method) => methodView(method, ctx.clock.now()));
  return (
    <CallerLayout caller={caller} aside={!caller.guest && <WalletSummary callerId={caller.id} methods={methods} />}>
      <AmountForm callerId={caller.id} />
    </CallerLayout>
  );
}
