import type { ReactNode } from "react";
import { BrandMark } from "@/components/ui/brand-mark";
import { Button } from "@/components/ui/button";
import { brandName } from "@/components/ui/card-brands";
import { useText } from "../../messages/text";
import { useFocusOnMount } from "../../shell/use-focus-on-mount";
import { useAgentMessages } from "../messages/use-agent-messages";
import type { KeyedCard } from "./frame-protocol";

export function KeyedSummary({ card, onDiscard }: { card: KeyedCard; onDiscard(): void }): ReactNode {
  const [t, messages] = [useText(), useAgentMessages()];
  return (
    <div
      ref={useFocusOnMount()}
      tabIndex={-1}
      className="flex flex-wrap items-center gap-3 rounded-card bg-success-soft p-3"
    >
      <BrandMark brand={card.brand} />
      <div className="min-w-0 flex-1 basis-36">
        <p className="font-medium">{t("endingIn", { name: brandName(card.brand, t("card")), last4: card.last4 })}</p>
        <p className="text-sm text-success">{messages.keyedByPhone}</p>
      </div>
      <Button variant="secondary" size="sm" onClick={onDiscard}>
        {messages.anotherCard}
      </Button>
    </div>
  );
}
