import { openFrame } from "./frame-surface";
import type { CheckoutOptions, CheckoutWidget } from "./options";
import { MESSAGES } from "./messages";
import { openPopup } from "./popup-surface";
import { CHANNEL, DISPLAYS } from "./protocol";
import type { Display, Envelope } from "./protocol";
import type { Surface, SurfaceOwner } from "./surface";

function refuse(problem: string): never {
  throw new TypeError(`Tandem.checkout: ${problem}`);
}

function checkoutUrl({ baseUrl, checkoutSessionId }: CheckoutOptions, display: Display): URL {
  if (!/^https?:\/\//.test(baseUrl)) refuse("baseUrl must be the gateway's http:// or https:// address");
  if (typeof checkoutSessionId !== "string" || !/^[\w-]+$/.test(checkoutSessionId))
    refuse("checkoutSessionId must be the id that POST /v2/sessions gave");
  if (!DISPLAYS.includes(display)) refuse(`display must be one of ${DISPLAYS.join(", ")}`);
  const query = new URLSearchParams({ display, origin: location.origin });
  return new URL(`${baseUrl.replace(/\/+$/, "")}/checkout/${checkoutSessionId}?${query}`);
}

function openSurface(display: Display, container: CheckoutOptions["container"], owner: SurfaceOwner): Surface {
  if (display === "popup") return openPopup(owner);
  if (display !== "inline") return openFrame(display, owner);
  const element = typeof container === "string" ? document.querySelector(container) : container;
  return openFrame(element ?? refuse("container must be an element of the page, or a selector of one"), owner);
}

/** Shows a checkout session on this page, and reports what becomes of it. */
export function checkout(options: CheckoutOptions): CheckoutWidget {
  const display = options.display ?? "inline";
  const url = checkoutUrl(options, display);
  const messages = MESSAGES[/^es\b/i.test(options.language ?? document.documentElement.lang) ? "es" : "en"];
  let [ready, busy, finished, destroyed] = [false, false, false, false];

  function destroy(): void {
    if (destroyed) return;
    destroyed = true;
    removeEventListener("message", receive);
    surface.remove();
  }

  function close(): void {
    if (destroyed || display === "inline") return;
    destroy();
    if (!finished) options.onCancel?.({ reason: "dismissed" });
    options.onClose?.();
  }

  function escape(): void {
    if (!busy) close();
  }

  /** A reloaded checkout posts its outcome again, but the merchant's callback must run only once. */
  function finish(report: () => void): void {
    if (finished) return;
    finished = true;
    report();
  }

  function receive({ origin, source, data }: MessageEvent<Envelope | null>): void {
    if (origin !== url.origin || source !== surface.source() || data?.channel !== CHANNEL) return;
    switch (data.type) {
      case "ready":
        busy = false;
        if (ready) return;
        ready = true;
        surface.ready?.();
        return options.onReady?.();
      case "height":
        return surface.resize?.(data.pixels);
      case "busy":
        busy = data.busy;
        return;
      case "select":
        return options.onSelect?.(data.event);
      case "success":
        return finish(() => options.onSuccess?.(data.event));
      case "cancel":
        return finish(() => options.onCancel?.({ reason: "canceled" }));
      case "error":
        if (data.error.code === "PAYMENT_DECLINED") return options.onError?.(data.error);
        return finish(() => options.onError?.(data.error));
      case "escape":
        return display === "popup" ? undefined : escape();
      case "close":
        return close();
    }
  }

  const surface = openSurface(display, options.container, {
    url: url.href,
    messages,
    onEscape: escape,
    onCloseButton: close,
    onOpenError: (code) => destroyed || options.onError?.({ code, message: messages[code] }),
  });
  addEventListener("message", receive);
  return { destroy };
}
