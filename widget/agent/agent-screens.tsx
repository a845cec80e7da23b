"use client";

import { type ReactNode, useMemo, useState } from "react";
import { Badge } from "@/components/ui/badge";
import type { CheckoutView } from "@/server/checkout/views/checkout-reply";
import { CardSourceContext } from "../entry/token-source";
import { TextProvider, useMessages } from "../messages/text";
import { Screens } from "../screens";
import { useCheckout } from "../session/checkout-context";
import { enterableTypes } from "../session/payment-options";
import { LinkScreen } from "./link/link-screen";
import { isLive, useLinkWatch } from "./link/use-link-watch";
import { useAgentMessages } from "./messages/use-agent-messages";
import { AgentCardSource } from "./phone/card-source";
import { LineContext, useLine } from "./phone/line";
import { Prompt } from "./prompt";
import { nextLine } from "./script";
import { SegmentedControl } from "./segmented-control";

type Tab = "call" | "link";

function firstTab(view: CheckoutView): Tab {
  const canPayOnCall = enterableTypes(view).length + view.paymentMethods.length > 0 || view.paymentMethod;
  const onlyByLink = !canPayOnCall && view.agentTools?.linkModes.length;
  return onlyByLink || isLive(view.agentTools?.childSession) ? "link" : "call";
}

/** The shopper's screens with an agent's messages, phone entry wherever a card is asked for, and links beside them. */
export function AgentScreens(): ReactNode {
  const messages = useAgentMessages();
  const { view, busy, setProblem } = useCheckout();
  const shopperMessages = useMessages();
  const merged = useMemo(() => ({ ...shopperMessages, ...messages.checkout }), [shopperMessages, messages]);
  const [tab, setTab] = useState(() => firstTab(view));
  const line = useLine();
  const linkIsLive = useLinkWatch();

  const onLink = tab === "link" && view.step !== "ENDED";
  const offersLink = Boolean(view.agentTools?.linkModes.length) && (onLink || view.step === "CHOOSE");
  const [say, act] = nextLine(messages.script, view, { onLink, cue: line.cue });
  const go = (next: Tab): void => {
    if (busy) return;
    setProblem(null);
    setTab(next);
  };
  const linkLabel = (
    <>
      {messages.byLink} {linkIsLive && !onLink && <Badge tone="info">{messages.linkIsOpen}</Badge>}
    </>
  );
  const tabs = [
    { value: "call" as const, label: messages.onThisCall },
    { value: "link" as const, label: linkLabel },
  ];
  return (
    <TextProvider messages={merged}>
      <div className="group flex flex-col gap-5 **:scroll-mt-36">
        {/* The prompt is hidden while a debit's authorization shows, since the agent reads that aloud instead. */}
        <Prompt label={messages.say} say={say} act={act} className="min-h-24 group-has-data-script:hidden" />
        {offersLink && (
          <SegmentedControl legend={messages.howToTake} hideLegend value={tab} options={tabs} onChange={go} />
        )}
        <LineContext value={line}>
          <CardSourceContext value={AgentCardSource}>
            {onLink ? <LinkScreen onDone={() => go("call")} /> : <Screens />}
          </CardSourceContext>
        </LineContext>
      </div>
    </TextProvider>
  );
}
