import { type ReactNode, type Ref, useEffect, useEffectEvent, useImperativeHandle, useRef, useState } from "react";
import type { CallFrame } from "@/server/checkout/phone-entry/view";
import { useCheckout } from "../../session/checkout-context";
import { useAgentMessages } from "../messages/use-agent-messages";
import { type EntryStep, frameAddress, type KeyedCard, readFrameMessage, tellFrame } from "./frame-protocol";

/** A frame that never loaded must not leave the Pay button waiting. */
const ANSWER_MS = 15_000;

export interface SecureFrameHandle {
  /** Asks for the card, as the frame's own button does. Null if it is not ready or was not taken. */
  submit(): Promise<KeyedCard | null>;
}

interface SecureFrameProps {
  ref: Ref<SecureFrameHandle>;
  frame: CallFrame;
  onStep(step: EntryStep): void;
  /** Resolves to whether the card was taken. */
  onCard(card: KeyedCard): Promise<boolean>;
}

/** The provider's frame. The digits stay on its side; only a token comes back. */
export function SecureFrame({ ref, frame, onStep, onCard }: SecureFrameProps): ReactNode {
  const messages = useAgentMessages();
  const { customer } = useCheckout().view;
  const element = useRef<HTMLIFrameElement>(null);
  const answer = useRef<(card: KeyedCard | null) => void>(null);
  const [height, setHeight] = useState(380);

  const receive = useEffectEvent(async (event: MessageEvent): Promise<void> => {
    const message = readFrameMessage(event, element.current);
    if (message?.type === "ready") {
      tellFrame(element.current, { type: "prefill", name: customer.name ?? "" });
      element.current?.scrollIntoView({ block: "nearest" });
    }
    if (message?.type === "height") setHeight(message.pixels);
    if (message?.type === "step") onStep(message.step);
    if (message?.type === "notReady") answer.current?.(null);
    if (message?.type !== "token") return;
    // Taking the card ends the call and removes this frame, whose clean-up would resolve `submit` with null.
    const waiting = answer.current;
    answer.current = null;
    const isTaken = await onCard(message);
    waiting?.(isTaken ? message : null);
  });
  useEffect(() => {
    const listener = (event: MessageEvent): void => void receive(event);
    window.addEventListener("message", listener);
    return () => {
      window.removeEventListener("message", listener);
      answer.current?.(null);
    };
  }, []);

  useImperativeHandle(ref, () => ({
    submit: () =>
      new Promise((resolve) => {
        answer.current = resolve;
        setTimeout(() => resolve(null), ANSWER_MS);
        tellFrame(element.current, { type: "submit" });
      }),
  }));

  return (
    <iframe
      ref={element}
      title={messages.frameTitle}
      src={frameAddress(frame, location.origin)}
      height={height}
      referrerPolicy="no-referrer"
      className="-m-1 w-[calc(100%+0.5rem)] max-w-none"
    />
  );
}
