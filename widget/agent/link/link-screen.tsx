import { type ReactNode, useState } from "react";
import { Alert } from "@/components/ui/alert";
import { formatPhone } from "@/components/ui/phone";
import type { LinkView } from "@/server/checkout/links/view";
import { useText } from "../../messages/text";
import { LastAttemptFailure } from "../../pay/decline-alert";
import { useCheckout } from "../../session/checkout-context";
import { IdleWarning } from "../../session/idle-warning";
import { MainButton, TextButton } from "../../shell/form";
import { Feedback, FocusedAlert } from "../../shell/screen";
import { SandboxLink } from "../sandbox-link";
import { useAgentMessages } from "../messages/use-agent-messages";
import { LinkForm } from "./link-form";
import { LinkProgress } from "./link-progress";
import { isLive } from "./use-link-watch";

function Ended({ link: { status, error, recipient } }: { link: LinkView }): ReactNode {
  const messages = useAgentMessages();
  if (error)
    return (
      <FocusedAlert tone="danger" title={messages.notSent(formatPhone(recipient))}>
        {messages.sendFailures[error.code]}
      </FocusedAlert>
    );
  const hasEnded = status === "FAILED" || status === "CANCELED" || status === "EXPIRED";
  return hasEnded && <FocusedAlert tone="warning">{messages.linkEndReasons[status]}</FocusedAlert>;
}

function Watching({ link }: { link: LinkView }): ReactNode {
  const messages = useAgentMessages();
  const { view, api, run } = useCheckout();
  return (
    <>
      <LinkProgress link={link} />
      {link.mayHaveArrived && (
        <Alert tone="warning" title={messages.mayHaveArrived}>
          {messages.askIfArrived}
        </Alert>
      )}
      {view.step !== "CHOOSE" && <Alert>{messages.callerIsPaying}</Alert>}
      <MainButton variant="secondary" onClick={() => run(() => api.links.cancel.mutate())}>
        {messages.cancelLink}
      </MainButton>
      <p className="text-center empty:hidden">
        <SandboxLink path="/inbox">{messages.openInbox}</SandboxLink>
      </p>
    </>
  );
}

/** Sends a link to the caller, and shows its progress until they have paid or saved a method. */
export function LinkScreen({ onDone }: { onDone(): void }): ReactNode {
  const [t, messages] = [useText(), useAgentMessages()];
  const { view, problem } = useCheckout();
  const tools = view.agentTools;
  /** Whether the agent has dismissed the finished link, or found it finished. The next link clears it. */
  const [isDismissed, setDismissed] = useState(true);
  if (isDismissed && isLive(tools?.childSession)) setDismissed(false);
  if (!tools) return null;
  const link = tools.childSession;
  const live = isLive(link);
  const isSaved = link?.status === "COMPLETED" && !isDismissed;
  return (
    <div className="flex flex-col gap-5">
      <h1 className="text-title">{messages.byLink}</h1>
      {problem === "outOfDate" ? (
        <FocusedAlert tone="warning">{messages.paymentUnderWay}</FocusedAlert>
      ) : (
        <Feedback failure={link?.status === "LINK_OPENED" && <LastAttemptFailure />} />
      )}
      {link && (live ? <Watching link={link} /> : <Ended link={link} />)}
      {isSaved && (
        <>
          <LinkProgress link={link} />
          <MainButton onClick={onDone}>{t("continue")}</MainButton>
          <TextButton onClick={() => setDismissed(true)}>{messages.sendAgain}</TextButton>
        </>
      )}
      {!live &&
        !isSaved &&
        (link?.linksRemaining === 0 ? (
          <Alert tone="neutral">{messages.noLinksLeft}</Alert>
        ) : (
          <LinkForm tools={tools} />
        ))}
      {view.step !== "PROCESSING" && <IdleWarning />}
    </div>
  );
}
