import type { ReactNode } from "react";
import { cx } from "@/components/ui/cx";
import { CheckIcon } from "@/components/ui/icons";
import { formatPhone } from "@/components/ui/phone";
import { Spinner } from "@/components/ui/spinner";
import type { LinkView } from "@/server/checkout/links/view";
import { useFocusOnMount } from "../../shell/use-focus-on-mount";
import { useAgentMessages } from "../messages/use-agent-messages";

const STATUSES: LinkView["status"][] = ["NOTIFICATION_CREATED", "NOTIFICATION_SENT", "LINK_OPENED", "COMPLETED"];

export function LinkProgress({ link }: { link: LinkView }): ReactNode {
  const messages = useAgentMessages();
  const { created, unconfirmed, awaited, sent, opened, paid, saved } = messages.linkSteps;
  // Twilio accepts texts that never arrive, so a text counts as sent only once it is delivered.
  const stepsDone = link.awaitsDelivery ? 0 : STATUSES.indexOf(link.status);
  const unsent = link.mayHaveArrived ? unconfirmed : link.awaitsDelivery ? awaited : created;
  const steps = [stepsDone > 0 ? sent : unsent, opened, link.childSessionMode.endsWith("PAY") ? paid : saved];
  return (
    <div className="rounded-card border border-line p-4">
      <h2 ref={useFocusOnMount()} tabIndex={-1} className="font-semibold">
        {messages.linkTo(formatPhone(link.recipient))}
      </h2>
      <ol className="mt-3 space-y-2.5">
        {steps.map((label, place) => (
          <li key={label} className={cx("flex items-center gap-3", place >= stepsDone && "text-muted")}>
            <span
              className={cx(
                "grid size-6 place-items-center rounded-full",
                place < stepsDone && "bg-success text-white",
                place > stepsDone && "border-2 border-line",
              )}
            >
              {place < stepsDone && <CheckIcon className="size-4" />}
              {place === stepsDone && <Spinner className="size-6 text-accent" />}
            </span>
            {label}
            {place < stepsDone && <span className="sr-only">: {messages.stepDone}</span>}
          </li>
        ))}
      </ol>
      {link.awaitsDelivery && <p className="mt-3 text-muted">{messages.deliveryAwaited}</p>}
    </div>
  );
}
