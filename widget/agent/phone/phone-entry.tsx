import { type ReactNode, useImperativeHandle, useRef, useState } from "react";
import { Button } from "@/components/ui/button";
import { FieldError } from "@/components/ui/field";
import { PhoneIcon } from "@/components/ui/icons";
import type { TokenSourceProps } from "../../entry/token-source";
import { useCheckout } from "../../session/checkout-context";
import { SandboxLink } from "../sandbox-link";
import { useAgentMessages } from "../messages/use-agent-messages";
import { CallStatus } from "./call-status";
import type { EntryStep, KeyedCard } from "./frame-protocol";
import { KeyedSummary } from "./keyed-summary";
import { type Phase, useSharedLine } from "./line";
import { SecureFrame, type SecureFrameHandle } from "./secure-frame";
import { type Call, useCall } from "./use-call";

function phaseOf({ view, starting }: Call, step: EntryStep): Phase {
  if (!view) return starting ? "connecting" : "idle";
  const { state, ending } = view;
  if (state === "ENDED") return ending === "CARD_KEYED" || ending === "STOPPED" ? "idle" : "dropped";
  if (state === "SECURE") return step;
  return state === "CONNECTING" ? "connecting" : "interrupted";
}

/** Keeps a keyed card until an attempt has used its token, so that an error in a split's other card needs no second keying. */
function useKeyedCard(): [KeyedCard | null, (card: KeyedCard | null) => void, () => void] {
  const { attemptsSeen, setup } = useCheckout().view;
  const tries = `${attemptsSeen} ${setup?.id}`;
  const [card, setCard] = useState<KeyedCard | null>(null);
  const [takenAt, setTakenAt] = useState<string | null>(null);
  const keep = (next: KeyedCard | null): void => {
    setCard(next);
    setTakenAt(null);
  };
  return [takenAt !== null && takenAt !== tries ? null : card, keep, () => setTakenAt(tries)];
}

export function PhoneEntry({ ref }: TokenSourceProps): ReactNode {
  const messages = useAgentMessages();
  const { agent } = useCheckout().view;
  const call = useCall();
  const [card, keep, noteTaken] = useKeyedCard();
  const [step, setStep] = useState<EntryStep>("number");
  const [error, setError] = useState<string | null>(null);
  const frame = useRef<SecureFrameHandle>(null);
  const button = useRef<HTMLButtonElement>(null);
  const isLive = call.view !== null && call.view.state !== "ENDED";
  const phase = card ? "keyed" : phaseOf(call, step);
  const lineInUse = useSharedLine(phase);

  useImperativeHandle(ref, () => ({
    async collect() {
      if (!card && !frame.current) {
        setError(isLive ? messages.waitForLine : messages.startFirst);
        button.current?.focus();
        return null;
      }
      const taken = card ?? (await frame.current?.submit()) ?? null;
      if (taken) noteTaken();
      return taken;
    },
  }));

  async function start(): Promise<void> {
    setError(lineInUse ? messages.lineInUse : null);
    if (lineInUse) return;
    keep(null);
    setStep("number");
    if (!(await call.start())) setError(messages.couldNotStart);
  }

  async function takeCard(keyed: KeyedCard): Promise<boolean> {
    const isTaken = await call.finish(keyed.token);
    if (isTaken) keep(keyed);
    setError(isTaken ? null : messages.couldNotFinish);
    return isTaken;
  }

  const showStep = (next: EntryStep): void => {
    setStep(next);
    setError(null);
  };
  if (card) return <KeyedSummary card={card} onDiscard={() => void start()} />;
  return (
    <div className="flex flex-col gap-3">
      {call.view && phase !== "idle" ? (
        <CallStatus {...call.view} />
      ) : (
        <p className="text-sm text-muted">{messages.phoneIntro}</p>
      )}
      {call.view?.frame && <SecureFrame ref={frame} frame={call.view.frame} onStep={showStep} onCard={takeCard} />}
      <div>
        <div className="flex flex-wrap items-center justify-between gap-x-4 gap-y-2">
          <Button ref={button} variant="secondary" busy={call.starting} onClick={isLive ? call.stop : start}>
            {!isLive && !call.starting && <PhoneIcon className="size-4" />}
            {isLive ? messages.stopEntry : phase === "dropped" ? messages.startAgain : messages.startEntry}
          </Button>
          {phase !== "idle" && (
            <SandboxLink path={`/phone?agent=${encodeURIComponent(agent?.userId ?? "")}`}>
              {messages.playCaller}
            </SandboxLink>
          )}
        </div>
        <FieldError>{error}</FieldError>
      </div>
    </div>
  );
}
