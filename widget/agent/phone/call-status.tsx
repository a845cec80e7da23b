import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { LockIcon } from "@/components/ui/icons";
import { Spinner } from "@/components/ui/spinner";
import type { CallView } from "@/server/checkout/phone-entry/view";
import { useAgentMessages } from "../messages/use-agent-messages";

/** Whether the line is secure, or why the call ended and what to do next. */
export function CallStatus({ state, ending }: Pick<CallView, "state" | "ending">): ReactNode {
  const messages = useAgentMessages();
  if (state === "ENDED") {
    if (!ending || ending === "CARD_KEYED" || ending === "STOPPED") return null;
    const [title, nextStep] = messages.callEndReasons[ending];
    return (
      <Alert tone="danger" title={title}>
        {nextStep}
      </Alert>
    );
  }
  if (state === "INTERRUPTED" || state === "UNREACHABLE")
    return <Alert tone="warning">{messages.callStates[state]}</Alert>;
  return (
    <output
      className={`flex items-center gap-2 text-sm font-semibold ${state === "SECURE" ? "text-success" : "text-muted"}`}
    >
      {state === "SECURE" ? <LockIcon className="size-4" /> : <Spinner className="size-4" />}
      {messages.callStates[state]}
    </output>
  );
}
