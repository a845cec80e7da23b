import { useCallback, useRef, useState } from "react";
import type { CheckoutView } from "@/server/checkout/views/checkout-reply";
import type { ActionResult } from "@/server/trpc/checkout/base";
import type { PlainKey } from "../messages/translate";
import { type CheckoutApi, errorMessage, refusalMessage } from "./api";

export interface LiveSession {
  view: CheckoutView;
  busy: boolean;
  /** The last action got no answer and the view could not be read since, so it may have gone through. */
  isInDoubt: boolean;
  /** Whether this page has run an action, as opposed to finding the session as it is. */
  hasActed: boolean;
  /** Why the last action did nothing. */
  problem: PlainKey | null;
  setProblem(problem: PlainKey | null): void;
  /** With the problem `billChanged`: how the patient's bill then stood. */
  billBalance: ActionResult["billBalance"];
  /** The success message of the last action. */
  notice: string | null;
  setNotice(notice: string | null): void;
  /** Why the last try failed, if it was this page that used it up. */
  finalDecline: ActionResult["finalDecline"];
  /**
   * Runs one action at a time and shows the view that it returns. The action gives null when it sent nothing and has
   * shown why. The result is the new view if all went well.
   */
  run(action: () => Promise<ActionResult | null>): Promise<CheckoutView | null>;
  /** Reads the view again, or gets it from `source`. It never throws, and never undoes an action's answer. */
  refresh(source?: () => Promise<CheckoutView>): Promise<void>;
}

function hasMovedOn(before: CheckoutView, after: CheckoutView): boolean {
  return (
    after.step !== before.step || after.attemptsSeen !== before.attemptsSeen || after.setup?.id !== before.setup?.id
  );
}

export function useLiveSession(api: CheckoutApi, firstView: CheckoutView): LiveSession {
  const [view, setView] = useState(firstView);
  const [busy, setBusy] = useState(false);
  const [isInDoubt, setIsInDoubt] = useState(false);
  const [hasActed, setHasActed] = useState(false);
  const [problem, setProblem] = useState<PlainKey | null>(null);
  const [finalDecline, setFinalDecline] = useState<LiveSession["finalDecline"]>(null);
  const [billBalance, setBillBalance] = useState<LiveSession["billBalance"]>();
  const [notice, setNotice] = useState<string | null>(null);
  // A ref, because React state would update too late to stop the second click of a double click.
  const live = useRef({ view, running: false, version: 0 });

  /** Shows a new view. If the session has moved to another step or attempt, the last error no longer applies. */
  const show = useCallback((next: CheckoutView): void => {
    if (hasMovedOn(live.current.view, next)) setProblem(null);
    live.current.view = next;
    live.current.version++;
    setView(next);
    setIsInDoubt(false);
  }, []);

  const refresh = useCallback<LiveSession["refresh"]>(
    async (source = () => api.view.query()) => {
      const { version, running } = live.current;
      const next = running ? null : await source().catch(() => null);
      if (next && live.current.version === version) show(next);
    },
    [api, show],
  );

  const run = useCallback<LiveSession["run"]>(
    async (action) => {
      if (live.current.running) return null;
      live.current.running = true;
      live.current.version++;
      setBusy(true);
      setHasActed(true);
      setProblem(null);
      setNotice(null);
      try {
        const outcome = await action();
        if (!outcome) return null;
        if (outcome.refusal) setProblem(refusalMessage(outcome.refusal));
        setBillBalance(outcome.billBalance);
        setFinalDecline(outcome.finalDecline);
        show(outcome.view);
        return outcome.refusal ? null : outcome.view;
      } catch (error) {
        // The request may have arrived although its answer didn't.
        const next = await api.view.query().catch(() => null);
        setProblem(errorMessage(error));
        if (next) show(next);
        else setIsInDoubt(true);
        return null;
      } finally {
        live.current.running = false;
        setBusy(false);
      }
    },
    [api, show],
  );

  return {
    view,
    busy,
    isInDoubt,
    hasActed,
    problem,
    setProblem,
    billBalance,
    notice,
    setNotice,
    finalDecline,
    run,
    refresh,
  };
}
