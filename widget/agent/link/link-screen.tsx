import { type ReactNode, useState } from "react";
import { Alert } from "@/components/ui/alert";
import { formatPhone } from "@/components/ui/phone";
import type { LinkView } from "@/server/checkout/links/view";
import { useText } from "../../messages/text";
import { LastFailure } from "../../pay/failure";
import { useCheckout } from "../../session/checkout-context";
import { IdleWarning } from "../../session/idle-warning";
import { MainButton, TextButton } from "../../shell/form";
import { Feedback, FocusedAlert } from "../../shell/screen";
import { SandboxLink } from "../sandbox-link";
import { useWords } from "../words/use-words";
import { LinkForm } from "./link-form";
import { LinkProgress } from "./link-progress";
import { isLive } from "./use-link-watch";

function Ended({ link: { status, error, recipient } }: { link: LinkView }): ReactNode {
  const words = useWords();
  if (error)
    return (
      <FocusedAlert tone="danger" title={words.notSent(formatPhone(recipient))}>
        {words.sendFailures[error.code]}
      </FocusedAlert>
    );
  const isEnding = status === "FAILED" || status === "CANCELED" || status === "EXPIRED";
  return isEnding && <FocusedAlert tone="warning">{words.linkEndings[status]}</FocusedAlert>;
}

function Watching({ link }: { link: LinkView }): ReactNode {
  const words = useWords();
  const { view, api, run } = useCheckout();
  return (
    <>
      <LinkProgress link={link} />
      {view.step !== "CHOOSE" && <Alert>{words.callerIsPaying}</Alert>}
      <MainButton variant="secondary" onClick={() => run(() => api.links.cancel.mutate())}>
        {words.cancelLink}
      </MainButton>
      <p className="text-center empty:hidden">
        <SandboxLink path="/inbox">{words.openInbox}</SandboxLink>
      </p>
    </>
  );
}

/** Sends a link, and follows it until it has done its work. */
export function LinkScreen({ onDone }: { onDone(): void }): ReactNode {
  const [t, words] = [useText(), useWords()];
  const { view, problem } = useCheckout();
  const tools = view.agentTools;
  /** The finished link that the agent has moved on from, by its place in the count. */
  const [passed, setPassed] = useState(() =>
    isLive(tools?.childSession) ? undefined : tools?.childSession?.linksRemaining,
  );
  if (!tools) return null;
  const link = tools.childSession;
  const live = isLive(link);
  const isSaved = link?.status === "COMPLETED" && link.linksRemaining !== passed;
  return (
    <div className="flex flex-col gap-5">
      <h1 className="text-title">{words.byLink}</h1>
      {problem === "outOfDate" ? (
        <FocusedAlert tone="warning">{words.paymentUnderWay}</FocusedAlert>
      ) : (
        <Feedback failure={link?.status === "LINK_OPENED" && <LastFailure />} />
      )}
      {link && (live ? <Watching link={link} /> : <Ended link={link} />)}
      {isSaved && (
        <>
          <LinkProgress link={link} />
          <MainButton onClick={onDone}>{t("continue")}</MainButton>
          <TextButton onClick={() => setPassed(link.linksRemaining)}>{words.sendAgain}</TextButton>
        </>
      )}
      {!live &&
        !isSaved &&
        (link?.linksRemaining === 0 ? <Alert tone="neutral">{words.noLinksLeft}</Alert> : <LinkForm tools={tools} />)}
      {view.step !== "PROCESSING" && <IdleWarning />}
    </div>
  );
}
