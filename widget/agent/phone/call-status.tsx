import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { LockIcon } from "@/components/ui/icons";
import { Spinner } from "@/components/ui/spinner";
import type { CallView } from "@/server/checkout/phone-entry/view";
import { useWords } from "../words/use-words";

/** How the line stands, or why the call ended and what to do next. */
export function CallStatus({ state, ending }: Pick<CallView, "state" | "ending">): ReactNode {
  const words = useWords();
  if (state === "ENDED") {
    if (!ending || ending === "CARD_KEYED" || ending === "STOPPED") return null;
    const [title, nextStep] = words.endings[ending];
    return (
      <Alert tone="danger" title={title}>
        {nextStep}
      </Alert>
    );
  }
  if (state === "INTERRUPTED" || state === "UNREACHABLE")
    return <Alert tone="warning">{words.callStates[state]}</Alert>;
  return (
    <output
      className={`flex items-center gap-2 text-sm font-semibold ${state === "SECURE" ? "text-success" : "text-muted"}`}
    >
      {state === "SECURE" ? <LockIcon className="size-4" /> : <Spinner className="size-4" />}
      {words.callStates[state]}
    </output>
  );
}
