import { CHANNEL, DISPLAYS } from "./protocol";
import type { CheckoutError, CheckoutMessage, Display, SelectEvent, SuccessEvent } from "./protocol";

/** How the checkout is embedded, and by which page. */
export interface Embedding {
  display: Display;
  origin: string;
}

/** Posts the checkout's messages to the merchant's page. Each call does nothing on a page that is not embedded. */
export interface HostLink {
  success(event: SuccessEvent): void;
  select(event: SelectEvent): void;
  error(error: CheckoutError): void;
  /** The checkout session was cancelled. */
  cancel(): void;
  /** The checkout session is over, with no outcome that can still be told. */
  ended(): void;
  /** While busy, money may be moving: Escape does not close a modal or drawer, and closing one is no cancellation. */
  busy(busy: boolean): void;
  /** For Escape pressed inside a processor's field, which this document never sees. */
  escape(): void;
  /** The shopper is done: closes a modal, drawer or pop-up. */
  close(): void;
  disconnect(): void;
}

/** Registered origins are exact, or have `*` for the port or for the leading part of the host, as in a CSP. */
function isRegistered(origin: string, registered: readonly string[]): boolean {
  if (!URL.canParse(origin) || new URL(origin).origin !== origin) return false;
  return registered.some((pattern) => {
    const source = pattern
      .replace(/[.+?^${}()|[\]\\]/g, "\\$&")
      .replace(/:\*$/, "(:\\d+)?")
      .replace("//*", "//[^/:]+");
    return new RegExp(`^${source}$`, "i").test(origin);
  });
}

/**
 * Reads the query that the embed adds to the checkout's address. The origin there is only a claim, but a false one
 * gains nothing: the browser delivers a message only to a window that really has the origin it is addressed to.
 */
export function readEmbedding(
  query: Record<string, string | string[] | undefined>,
  registeredOrigins: readonly string[],
): Embedding | null {
  const display = DISPLAYS.find((name) => name === query.display);
  const { origin } = query;
  return display && typeof origin === "string" && isRegistered(origin, registeredOrigins) ? { display, origin } : null;
}

/** Announces that the checkout is ready, then reports the height of `content` and each Escape that nothing else uses. */
export function connectHost(embedding: Embedding | null, content: Element): HostLink {
  const host: Window | null = embedding?.display === "popup" ? window.opener : window.parent;
  const post = (message: CheckoutMessage): void => {
    if (embedding && host && host !== window) host.postMessage({ ...message, channel: CHANNEL }, embedding.origin);
  };
  const postHeight = (): void => post({ type: "height", pixels: Math.ceil(content.getBoundingClientRect().height) });
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key !== "Escape" || event.defaultPrevented || document.querySelector("dialog[open]")) return;
    post({ type: "escape" });
  };
  const observer = new ResizeObserver(postHeight);

  observer.observe(content);
  window.addEventListener("keydown", onKeyDown);
  postHeight();
  post({ type: "ready" });

  return {
    success: (event) => post({ type: "success", event }),
    select: (event) => post({ type: "select", event }),
    error: (error) => post({ type: "error", error }),
    cancel: () => post({ type: "cancel" }),
    ended: () => post({ type: "ended" }),
    busy: (busy) => post({ type: "busy", busy }),
    escape: () => post({ type: "escape" }),
    close: () => post({ type: "close" }),
    disconnect: () => {
      observer.disconnect();
      window.removeEventListener("keydown", onKeyDown);
    },
  };
}
