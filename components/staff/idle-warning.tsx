"use client";

import { type ReactNode, useEffect, useState } from "react";
import { IDLE_MINUTES } from "@/server/staff/policy";
import { Button } from "../ui/button";
import { Dialog, DialogActions } from "../ui/dialog";
import { errorStatus } from "./errors";
import { leaveToSignIn } from "./session";
import { useTRPCClient } from "./trpc";

const IDLE_MS = IDLE_MINUTES * 60_000;
const WARNING_MS = 60_000;
const TICK_MS = 5000;
const REPORT_EVERY_MS = 30_000;
/** A sign-in can be ended from elsewhere, and a page that loads nothing more would go on showing a patient. */
const CHECK_EVERY_MS = 15_000;
const ACTIVITY = ["pointerdown", "keydown", "wheel"] as const;

/**
 * Reports the user's activity, warns before the sign-out, and leaves the page once the sign-in has ended.
 * The server decides, since other tabs may be in use.
 */
export function IdleWarning(): ReactNode {
  const { session } = useTRPCClient();
  const [isWarning, setIsWarning] = useState(false);

  useEffect(() => {
    let endsAt = Date.now() + IDLE_MS;
    let reportedAt = Date.now();
    let askedAt = Date.now();
    let isActive = false;
    async function ask(call: Promise<{ idleInMs: number }>): Promise<void> {
      askedAt = Date.now();
      try {
        const { idleInMs } = await call;
        endsAt = Date.now() + idleInMs;
        setIsWarning(idleInMs <= WARNING_MS);
      } catch (error) {
        if (errorStatus(error) === 401 || Date.now() > endsAt) leaveToSignIn();
      }
    }
    function tick(): void {
      if (isActive && Date.now() - reportedAt >= REPORT_EVERY_MS) {
        isActive = false;
        reportedAt = Date.now();
        void ask(session.keepAlive.mutate());
      } else if (endsAt - Date.now() <= WARNING_MS || Date.now() - askedAt >= CHECK_EVERY_MS)
        void ask(session.status.query());
    }
    function onActivity(): void {
      isActive = true;
      tick();
    }
    const timer = setInterval(tick, TICK_MS);
    const listening = new AbortController();
    for (const name of ACTIVITY)
      addEventListener(name, onActivity, { capture: true, passive: true, signal: listening.signal });
    // The browser slows the timers of a hidden tab.
    document.addEventListener("visibilitychange", tick, { signal: listening.signal });
    return () => {
      clearInterval(timer);
      listening.abort();
    };
  }, [session]);

  if (!isWarning) return null;
  // The button reports activity itself, because a screen reader presses it with no key or pointer event.
  const stay = (): void => void session.keepAlive.mutate().then(() => setIsWarning(false), leaveToSignIn);
  return (
    <Dialog title="Are you still there?" onClose={stay}>
      <p className="text-sm text-muted">
        To protect patients&rsquo; details, Tandem signs you out after {IDLE_MINUTES} minutes without activity. That is
        less than a minute away.
      </p>
      <DialogActions>
        <Button onClick={stay}>Stay signed in</Button>
      </DialogActions>
    </Dialog>
  );
}
