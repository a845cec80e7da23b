import { type Dialog, openDialog } from "./dialog";
import { createElement, retryNotice } from "./elements";
import type { Surface, SurfaceOwner } from "./surface";

const WIDTH_PX = 480;
const HEIGHT_PX = 760;

/** `window.open` can withhold the referrer only by also dropping `window.opener`, so a link does the navigating. */
function openWindow(url: string): Window | null {
  const left = screenX + (outerWidth - WIDTH_PX) / 2;
  const name = `tandem-${Math.random()}`;
  const popup = window.open("", name, `popup,width=${WIDTH_PX},height=${HEIGHT_PX},left=${left},top=${screenY + 60}`);
  if (popup) Object.assign(createElement("a", ""), { href: url, target: name, referrerPolicy: "no-referrer" }).click();
  return popup;
}

/** Shows the checkout in a window of its own. If that is blocked, a dialog offers a button, whose click browsers trust. */
export function openPopup(owner: SurfaceOwner): Surface {
  let popup: Window | null = null;
  let notice: Dialog | undefined;

  function open(): void {
    notice?.remove();
    popup = openWindow(owner.url);
    if (popup) return;
    notice = openDialog(
      "modal",
      retryNotice(owner.messages.POPUP_BLOCKED, owner.messages, open),
      owner.messages,
      owner,
    );
    // Deferred, so that `checkout()` has returned the widget before the merchant's `onError` runs.
    queueMicrotask(() => owner.onOpenError("POPUP_BLOCKED"));
  }

  open();
  return {
    source: () => popup,
    isGone: () => Boolean(popup?.closed),
    remove() {
      notice?.remove();
      popup?.close();
    },
  };
}
