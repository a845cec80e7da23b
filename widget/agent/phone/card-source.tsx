import { type ReactNode, useState } from "react";
import { ProcessorFields } from "../../entry/processor-fields";
import type { TokenSourceProps } from "../../entry/token-source";
import { useCheckout } from "../../session/checkout-context";
import { SegmentedControl } from "../segmented-control";
import { useAgentMessages } from "../messages/use-agent-messages";
import { PhoneEntry } from "./phone-entry";

/** A new card in an agent's checkout: keyed by the caller, or typed by an agent who is cleared for it. */
export function AgentCardSource(props: TokenSourceProps): ReactNode {
  const messages = useAgentMessages();
  const { view, busy } = useCheckout();
  const options = [
    ...(view.agentTools?.phoneEntry ? [{ value: "phone", label: messages.byPhone }] : []),
    ...(view.agentTools?.canTypeCard ? [{ value: "typing", label: messages.byTyping }] : []),
  ];
  const [tab, setTab] = useState(options[0]?.value ?? "phone");
  return (
    <div className="flex flex-col gap-4">
      <SegmentedControl
        legend={messages.cardEntry}
        hideLegend
        value={tab}
        options={options}
        onChange={(next) => setTab(busy ? tab : next)}
      />
      {tab === "phone" ? <PhoneEntry {...props} /> : <ProcessorFields {...props} type="CARD" />}
    </div>
  );
}
