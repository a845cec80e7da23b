import { useEffect } from "react";
import type { LinkView } from "@/server/checkout/links/view";
import { useCheckout } from "../../session/checkout-context";

const WATCH_MS = 1000;

export function isLive(link: LinkView | null | undefined): boolean {
  return ["NOTIFICATION_CREATED", "NOTIFICATION_SENT", "LINK_OPENED"].includes(link?.status ?? "");
}

/** Polls each second while a link is live, in a hidden tab too: the merchant's page waits to hear of the payment. */
export function useLinkWatch(): boolean {
  const { view, refresh } = useCheckout();
  const live = isLive(view.agentTools?.childSession);
  useEffect(() => {
    if (!live) return undefined;
    let isRefreshing = false;
    const timer = setInterval(() => {
      if (isRefreshing) return;
      isRefreshing = true;
      void refresh().then(() => (isRefreshing = false));
    }, WATCH_MS);
    return () => clearInterval(timer);
  }, [live, refresh]);
  return live;
}
