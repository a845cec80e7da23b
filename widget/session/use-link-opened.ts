import { useEffect } from "react";
import type { CheckoutApi } from "./api";
import type { LiveSession } from "./use-live-session";

/** Tells the agent that their link is open. It takes a running page, so a mail scanner's fetch is not mistaken for the caller. */
export function useLinkOpened(api: CheckoutApi, { view: { isLink }, refresh }: LiveSession): void {
  useEffect(() => {
    if (isLink) void refresh(async () => (await api.links.opened.mutate()).view);
  }, [api, isLink, refresh]);
}
