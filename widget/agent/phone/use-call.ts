import { useCallback, useEffect, useRef, useState } from "react";
import type { CallView } from "@/server/checkout/phone-entry/view";
import { createApi } from "../../session/api";
import { useCheckout } from "../../session/checkout-context";

const CONNECTING_MS = 300;
const WATCH_MS = 1000;

export interface Call {
  /** Null before the first start, and while a start is on its way. */
  view: CallView | null;
  starting: boolean;
  /** False if the server would not start it. */
  start(): Promise<boolean>;
  stop(): void;
  /** Hands in the frame's token. False if it was not taken. */
  finish(token: string): Promise<boolean>;
}

/** One call at a time: watched while it is live, and stopped when its form or its page goes away. */
export function useCall(): Call {
  const { api, sessionId, refresh } = useCheckout();
  const [view, setView] = useState<CallView | null>(null);
  const [starting, setStarting] = useState(false);
  const mounted = useRef(false);
  const liveId = view && view.state !== "ENDED" ? view.id : null;
  const pauseMs = view?.state === "CONNECTING" ? CONNECTING_MS : WATCH_MS;

  /** Ignores changes to an ended call, because the reply to an earlier poll can arrive after the end. */
  const update = useCallback((id: string, change: Partial<CallView>): void => {
    setView((shown) => (shown?.id === id && shown.state !== "ENDED" ? { ...shown, ...change } : shown));
  }, []);
  const release = useCallback(
    (id: string): void =>
      void createApi(sessionId, { keepalive: true })
        .calls.stop.mutate({ id })
        .catch(() => null),
    [sessionId],
  );

  useEffect(() => {
    mounted.current = true;
    return () => void (mounted.current = false);
  }, []);

  useEffect(() => {
    if (!liveId) return undefined;
    const leave = (): void => release(liveId);
    window.addEventListener("pagehide", leave);
    return () => {
      window.removeEventListener("pagehide", leave);
      leave();
    };
  }, [liveId, release]);

  useEffect(() => {
    if (!liveId) return undefined;
    let stopped = false;
    // A restarting server is no reason to take the frame away: the frame itself says when the line is not secure.
    const watch = async (): Promise<void> => {
      const next = await api.calls.watch.mutate({ id: liveId }).catch(() => null);
      if (next) update(liveId, next);
      if (!stopped) timer = setTimeout(() => void watch(), pauseMs);
    };
    let timer = setTimeout(() => void watch(), pauseMs);
    return () => {
      stopped = true;
      clearTimeout(timer);
    };
  }, [api, liveId, pauseMs, update]);

  return {
    view,
    starting,
    async start() {
      setStarting(true);
      setView(null);
      const started = await api.calls.start.mutate().catch(() => null);
      if (started && !mounted.current) release(started.id);
      setView(started);
      setStarting(false);
      // Starting restarts the checkout's idle time, or shows that it has ended.
      void refresh();
      return started !== null;
    },
    stop: () => setView(null),
    async finish(token) {
      const finished = liveId && (await api.calls.finish.mutate({ id: liveId, token }).catch(() => null));
      if (!finished) return false;
      update(finished.id, finished);
      return finished.ending === "CARD_KEYED";
    },
  };
}
