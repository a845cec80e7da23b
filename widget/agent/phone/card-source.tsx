import { type ReactNode, useState } from "react";
import { ProcessorFields } from "../../entry/processor-fields";
import type { TokenSourceProps } from "../../entry/token-source";
import { useCheckout } from "../../session/checkout-context";
import { Segments } from "../segments";
import { useWords } from "../words/use-words";
import { PhoneEntry } from "./phone-entry";

/** A new card in an agent's checkout: keyed by the caller, or typed by an agent who is cleared for it. */
export function AgentCardSource(props: TokenSourceProps): ReactNode {
  const words = useWords();
  const { view, busy } = useCheckout();
  const options = [
    ...(view.agentTools?.phoneEntry ? [{ value: "phone", label: words.byPhone }] : []),
    ...(view.agentTools?.canTypeCard ? [{ value: "typing", label: words.byTyping }] : []),
  ];
  const [way, setWay] = useState(options[0]?.value ?? "phone");
  return (
    <div className="flex flex-col gap-4">
      <Segments
        legend={words.cardEntry}
        hideLegend
        value={way}
        options={options}
        onChange={(next) => setWay(busy ? way : next)}
      />
      {way === "phone" ? <PhoneEntry {...props} /> : <ProcessorFields {...props} type="CARD" />}
    </div>
  );
}
