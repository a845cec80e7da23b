import { openDialog } from "./dialog";
import { createElement, retryNotice } from "./elements";
import type { Surface, SurfaceOwner } from "./surface";

const LOAD_TIMEOUT_MS = 30_000;
/** A refused or broken frame fires `load` like any other. Only the missing "ready" message shows that it failed. */
const READY_AFTER_LOAD_MS = 8_000;
const FIRST_HEIGHT_PX = 420;

/** Shows the checkout in a frame, inside `place` or in a dialog with that layout. */
export function openFrame(place: Element | "modal" | "drawer", owner: SurfaceOwner): Surface {
  const inDialog = typeof place === "string";
  const iframe = createElement("iframe", `flex:auto;width:100%;min-height:0;height:${FIRST_HEIGHT_PX}px;border:0`);
  const holder = createElement("div", "display:flex;flex-direction:column;flex:auto;min-height:0");
  let notice: HTMLElement | undefined;
  let timer: number | undefined;
  let isReady = false;

  function showFrame(): void {
    notice?.remove();
    iframe.style.display = "block";
  }

  function failAfter(ms: number): void {
    clearTimeout(timer);
    timer = window.setTimeout(() => {
      notice?.remove();
      notice = holder.appendChild(retryNotice(owner.messages.LOAD_FAILED, owner.messages, load));
      iframe.style.display = "none";
      owner.onOpenError("LOAD_FAILED");
    }, ms);
  }

  function load(): void {
    showFrame();
    // Inserting the frame again reloads it without adding to the page's history.
    holder.append(iframe);
    failAfter(LOAD_TIMEOUT_MS);
  }

  iframe.title = owner.messages.title;
  iframe.allow = "payment *";
  // The merchant's address can say what a patient is buying.
  iframe.referrerPolicy = "no-referrer";
  iframe.src = owner.url;
  iframe.onload = () => isReady || failAfter(READY_AFTER_LOAD_MS);
  load();
  const removeHolder = inDialog ? openDialog(place, holder, owner.messages, owner) : () => holder.remove();
  if (!inDialog) place.append(holder);

  return {
    source: () => iframe.contentWindow,
    ready() {
      isReady = true;
      clearTimeout(timer);
      showFrame();
      if (inDialog && document.activeElement !== iframe) iframe.focus();
    },
    resize(pixels) {
      if (pixels > 0) iframe.style.height = `${pixels}px`;
    },
    remove() {
      clearTimeout(timer);
      removeHolder();
    },
  };
}
