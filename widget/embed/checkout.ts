import { createFrame } from "./elements";
import { openFrame } from "./frame-surface";
import type { CheckoutOptions, CheckoutWidget } from "./options";
import { MESSAGES } from "./messages";
import { openPopup } from "./popup-surface";
import { CHANNEL, DISPLAYS } from "./protocol";
import type { CheckoutError, Display, Envelope } from "./protocol";
import type { Surface, SurfaceOwner } from "./surface";

const GONE_POLL_MS = 300;
/** How long a checkout that was closed during a payment waits for the outcome. */
const OUTCOME_WAIT_MS = 20_000;
/** Sent on the window, so that it also reaches the widgets of another copy of this script. */
const OPENED = "tandem-checkout-opened";

function refuse(problem: string): never {
  throw new TypeError(`Tandem.checkout: ${problem}`);
}

function checkoutUrl({ baseUrl, checkoutSessionId }: CheckoutOptions, display: Display): URL {
  if (!/^https?:\/\//.test(baseUrl)) refuse("baseUrl must be the gateway's http:// or https:// address");
  if (typeof checkoutSessionId !== "string" || !/^[\w-]+$/.test(checkoutSessionId))
    refuse("checkoutSessionId must be the id that POST /v2/sessions gave");
  if (!DISPLAYS.includes(display)) refuse(`display must be one of ${DISPLAYS.join(", ")}`);
  // A frame written by its parent has no address of its own, but has the parent's origin.
  const query = new URLSearchParams({ display, origin: location.host ? location.origin : origin });
  return new URL(`${baseUrl.replace(/\/+$/, "")}/checkout/${checkoutSessionId}?${query}`);
}

/** A merchant's callback that throws is reported as uncaught, and stops nothing here. */
function call<Given extends unknown[]>(callback: ((...given: Given) => void) | undefined, ...given: Given): void {
  try {
    callback?.(...given);
  } catch (error) {
    reportError(error);
  }
}

/** Shows a checkout session on this page, and reports what becomes of it. */
export function checkout(options: CheckoutOptions): CheckoutWidget {
  const { container, checkoutSessionId } = options;
  const display = options.display ?? "inline";
  const isInline = display === "inline";
  const url = checkoutUrl(options, display);
  const frameUrl = display === "popup" ? checkoutUrl(options, "modal").href : url.href;
  const messages = MESSAGES[/^es\b/i.test(options.language ?? document.documentElement.lang) ? "es" : "en"];
  const findContainer = (): Element | null | undefined =>
    typeof container === "string" ? document.querySelector(container) : container;
  const place = isInline
    ? (findContainer() ?? refuse("container must be an element of the page, or a selector of one"))
    : display;
  const listening = new AbortController();
  const { signal } = listening;
  let [ready, busy, finished, closed] = [false, false, false, false];
  /** A window that could take a payment went out of reach, so nothing here can say that none was made. */
  let lostTouch = false;
  /** An unseen checkout, which learns the outcome when the one that was paying has gone. */
  let standIn: HTMLIFrameElement | undefined;
  let poll: number | undefined;
  let outcomeTimer: number | undefined;

  const fail = (error: CheckoutError): void => call(options.onError, error);

  function destroy(): void {
    listening.abort();
    clearInterval(poll);
    clearTimeout(outcomeTimer);
    standIn?.remove();
    surface.remove();
  }

  function stopWaiting(): void {
    standIn?.remove();
    if (signal.aborted || !closed) return;
    destroy();
    if (!finished && !busy && !lostTouch) call(options.onCancel, { reason: "dismissed" });
    call(options.onClose);
  }

  function awaitOutcome(): void {
    clearTimeout(outcomeTimer);
    outcomeTimer = window.setTimeout(stopWaiting, OUTCOME_WAIT_MS);
    if (surface.isGone()) standIn = document.body.appendChild(createFrame(frameUrl, messages));
  }

  function close(): void {
    if (closed || isInline) return;
    closed = true;
    clearInterval(poll);
    if (finished || !busy) return stopWaiting();
    surface.hide?.();
    awaitOutcome();
  }

  function escape(): void {
    if (!busy) close();
  }

  /** A pop-up that never spoke may be open still: the page's Cross-Origin-Opener-Policy makes it look closed. */
  function continueInModal(): void {
    lostTouch = true;
    surface = openFrame("modal", {
      ...owner,
      url: frameUrl,
      messages: { ...messages, LOAD_FAILED: messages.popupLost },
    });
  }

  function checkSurface(): void {
    if (!surface.isGone()) return;
    if (place === "popup" && !ready && !lostTouch) return continueInModal();
    if (!isInline) return close();
    // The page may put its container back, and then the frame loads and says "ready" again.
    clearInterval(poll);
    if (finished) return;
    if (busy) return awaitOutcome();
    if (findContainer()?.isConnected)
      fail({ code: "CONTAINER_CLEARED", message: "The page removed the checkout from its container." });
  }

  function watchSurface(): void {
    clearInterval(poll);
    poll = window.setInterval(checkSurface, GONE_POLL_MS);
  }

  /** A reloaded checkout posts its outcome again, but the merchant's callback must run only once. */
  function finish(report?: () => void): void {
    if (finished) return;
    finished = true;
    report?.();
    stopWaiting();
  }

  function receive({ origin, source, data }: MessageEvent<Envelope | null>): void {
    if (origin !== url.origin || !source || data?.channel !== CHANNEL) return;
    const isShown = source === surface.source();
    if (!isShown && source !== standIn?.contentWindow) return;
    switch (data.type) {
      case "select":
        return finished ? undefined : call(options.onSelect, data.event);
      case "success":
        return finish(() => call(options.onSuccess, data.event));
      case "cancel":
        return finish(() => call(options.onCancel, { reason: "canceled" }));
      case "ended":
        return finish();
      case "error":
        if (data.error.code !== "PAYMENT_DECLINED") return finish(() => fail(data.error));
        return isShown ? fail(data.error) : undefined;
    }
    // The stand-in can load before the payment has reached the gateway, so only a final outcome from it counts.
    if (!isShown) return;
    switch (data.type) {
      case "ready":
        if (isInline) watchSurface();
        if (ready) return;
        ready = true;
        surface.ready?.();
        return call(options.onReady);
      case "height":
        return surface.resize?.(data.pixels);
      case "busy":
        busy = data.busy;
        return busy ? undefined : stopWaiting();
      case "escape":
        return place === "popup" && !lostTouch ? undefined : escape();
      case "close":
        return close();
    }
  }

  /** A double click opens a session twice in one place. The newer widget takes over, so that success is told once. */
  function giveWay(event: Event): void {
    const [id, newPlace] = (event as CustomEvent<unknown[]>).detail;
    if (id === checkoutSessionId && (newPlace === place || closed || surface.isGone())) destroy();
  }

  const owner: SurfaceOwner = {
    url: url.href,
    messages,
    onEscape: escape,
    onCloseButton: close,
    onOpenError: (code) => signal.aborted || lostTouch || fail({ code, message: messages[code] }),
  };
  dispatchEvent(new CustomEvent(OPENED, { detail: [checkoutSessionId, place] }));
  let surface: Surface = place === "popup" ? openPopup(owner) : openFrame(place, owner);
  addEventListener(OPENED, giveWay, { signal });
  addEventListener("message", receive, { signal });
  if (!isInline) watchSurface();
  return { destroy };
}
