"use client";

import { type ReactNode, useMemo, useState } from "react";
import { Badge } from "@/components/ui/badge";
import type { CheckoutView } from "@/server/checkout/views/checkout-view";
import { CardSourceContext } from "../entry/token-source";
import { TextProvider, useMessages } from "../messages/text";
import { Screens } from "../screens";
import { useCheckout } from "../session/checkout-context";
import { enterableTypes } from "../session/offers";
import { LinkScreen } from "./link/link-screen";
import { isLive, useLinkWatch } from "./link/use-link-watch";
import { AgentCardSource } from "./phone/card-source";
import { LineContext, useLine } from "./phone/line";
import { Prompt } from "./prompt";
import { nextLine } from "./script";
import { Segments } from "./segments";
import { useWords } from "./words/use-words";

type Way = "call" | "link";

function firstWay(view: CheckoutView): Way {
  const hasWayOnCall = enterableTypes(view).length + view.paymentMethods.length > 0 || view.paymentMethod;
  const onlyByLink = !hasWayOnCall && view.agentTools?.linkModes.length;
  return onlyByLink || isLive(view.agentTools?.childSession) ? "link" : "call";
}

/** The shopper's screens with an agent's words, phone entry wherever a card is asked for, and links beside them. */
export function AgentScreens(): ReactNode {
  const words = useWords();
  const { view, busy, setProblem } = useCheckout();
  const shoppers = useMessages();
  const messages = useMemo(() => ({ ...shoppers, ...words.checkout }), [shoppers, words]);
  const [way, setWay] = useState(() => firstWay(view));
  const line = useLine();
  const linkIsLive = useLinkWatch();

  const onLink = way === "link" && view.step !== "ENDED";
  const offersLink = Boolean(view.agentTools?.linkModes.length) && (onLink || view.step === "CHOOSE");
  const [say, act] = nextLine(words.script, view, { onLink, cue: line.cue });
  const go = (next: Way): void => {
    if (busy) return;
    setProblem(null);
    setWay(next);
  };
  const linkLabel = (
    <>
      {words.byLink} {linkIsLive && !onLink && <Badge tone="info">{words.linkIsOpen}</Badge>}
    </>
  );
  const ways = [
    { value: "call" as const, label: words.onThisCall },
    { value: "link" as const, label: linkLabel },
  ];
  return (
    <TextProvider messages={messages}>
      <div className="group flex flex-col gap-5 **:scroll-mt-36">
        {/* A debit's authorization is a script of its own. */}
        <Prompt label={words.say} say={say} act={act} className="min-h-24 group-has-data-script:hidden" />
        {offersLink && <Segments legend={words.howToTake} hideLegend value={way} options={ways} onChange={go} />}
        <LineContext value={line}>
          <CardSourceContext value={AgentCardSource}>
            {onLink ? <LinkScreen onDone={() => go("call")} /> : <Screens />}
          </CardSourceContext>
        </LineContext>
      </div>
    </TextProvider>
  );
}
