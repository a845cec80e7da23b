import { useEffect } from "react";
import type { LiveSession } from "./use-live-session";

const WAITING_MS = 1_000;
/** Often enough to notice another tab, or the merchant cancelling. */
const RESTING_MS = 10_000;

/** Keeps the view current, also when the shopper comes back to the tab or returns with Back. */
export function usePolling({ view: { step }, refresh }: LiveSession): void {
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    let stopped = false;
    const look = async (): Promise<void> => (document.hidden ? undefined : refresh());
    const lookLater = (): void => {
      if (stopped || step === "ENDED") return;
      timer = setTimeout(() => void look().then(lookLater), step === "PROCESSING" ? WAITING_MS : RESTING_MS);
    };
    const onReturn = (): void => void look();
    lookLater();
    document.addEventListener("visibilitychange", onReturn);
    return () => {
      stopped = true;
      clearTimeout(timer);
      document.removeEventListener("visibilitychange", onReturn);
    };
  }, [step, refresh]);
}
