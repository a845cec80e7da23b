import { type ReactNode, useEffect, useEffectEvent, useState } from "react";
import { Button } from "@/components/ui/button";
import { Dialog, DialogActions } from "@/components/ui/dialog";
import { useText } from "../messages/text";
import { useCheckout } from "./checkout-context";

const WARN_SECONDS = 120;
/** Using the page counts as activity, but the server hears of it at most this often. */
const ACTIVITY_MS = 60_000;

/** Counts from the server's figure, since the shopper's clock may be wrong. Null until the warning is due. */
function useSecondsLeft(): number | null {
  const { view, refresh } = useCheckout();
  const [seconds, setSeconds] = useState<number | null>(null);
  useEffect(() => {
    const deadline = Date.now() + view.expiresInMs;
    const count = (): number => {
      const left = Math.max(0, Math.ceil((deadline - Date.now()) / 1000));
      setSeconds(left <= WARN_SECONDS ? left : null);
      return left;
    };
    count();
    const timer = setInterval(() => count() === 0 && void refresh(), 1000);
    return () => clearInterval(timer);
  }, [view, refresh]);
  return seconds;
}

function useActivity(onActivity: () => void): void {
  const report = useEffectEvent(onActivity);
  useEffect(() => {
    let reportedAt = Date.now();
    const note = (): void => {
      if (Date.now() - reportedAt < ACTIVITY_MS) return;
      reportedAt = Date.now();
      report();
    };
    const events = ["pointerdown", "keydown"];
    for (const name of events) document.addEventListener(name, note);
    return () => events.forEach((name) => document.removeEventListener(name, note));
  }, []);
}

export function IdleWarning(): ReactNode {
  const t = useText();
  const { view, api, refresh } = useCheckout();
  const seconds = useSecondsLeft();
  const [dismissedFor, setDismissedFor] = useState<string | null>(null);
  const isOpen = seconds !== null && dismissedFor !== view.expiresAt;
  // Extending bypasses `run`, which would refuse it while a 3-D Secure challenge is open.
  const extend = async (): Promise<void> => {
    const extended = api.keepAlive.mutate().then((outcome) => outcome.view);
    void refresh(() => extended);
    if (await extended.catch(() => null)) setDismissedFor(view.expiresAt);
  };
  useActivity(() => !isOpen && view.canExtend && void extend());
  if (!isOpen) return null;

  const answer = (): void => (view.canExtend ? void extend() : setDismissedFor(view.expiresAt));
  return (
    <Dialog title={t(view.canExtend ? "idleHeading" : "idleFinalHeading")} closeLabel={t("close")} onClose={answer}>
      <p className="text-muted">
        {view.canExtend ? t("idleText") : t("idleFinalText", { merchant: view.merchant.name })}
      </p>
      <p role="timer" className="mt-4 flex items-baseline justify-between rounded-card bg-canvas px-4 py-3">
        {t("timeLeft")}
        <span className="text-title tabular-nums">
          {Math.floor(seconds / 60)}:{String(seconds % 60).padStart(2, "0")}
        </span>
      </p>
      <DialogActions>
        <Button size="lg" className="flex-1" onClick={answer}>
          {t(view.canExtend ? "idleExtend" : "continue")}
        </Button>
      </DialogActions>
    </Dialog>
  );
}
