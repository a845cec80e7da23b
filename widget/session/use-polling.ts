import { useEffect } from "react";
import type { LiveSession } from "./use-live-session";

const PROCESSING_POLL_MS = 1_000;
/** Often enough to notice another tab, or the merchant cancelling. */
const IDLE_POLL_MS = 10_000;

/** Keeps the view current, also when the shopper comes back to the tab or returns with Back. */
export function usePolling({ view: { step }, refresh }: LiveSession): void {
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let stopped = false;
    const poll = async (): Promise<void> => (document.hidden ? undefined : refresh());
    const schedulePoll = (): void => {
      if (stopped || step === "ENDED") return;
      timer = setTimeout(
        () => void poll().then(schedulePoll),
        step === "PROCESSING" ? PROCESSING_POLL_MS : IDLE_POLL_MS,
      );
    };
    const onReturn = (): void => void poll();
    schedulePoll();
    document.addEventListener("visibilitychange", onReturn);
    return () => {
      stopped = true;
      clearTimeout(timer);
      document.removeEventListener("visibilitychange", onReturn);
    };
  }, [step, refresh]);
}
