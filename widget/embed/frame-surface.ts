import { openDialog } from "./dialog";
import { createElement, createFrame, retryNotice, setStyle } from "./elements";
import type { Surface, SurfaceOwner } from "./surface";

const LOAD_TIMEOUT_MS = 30_000;
/** A refused or broken frame fires `load` like any other. Only the missing "ready" message shows that it failed. */
const READY_AFTER_LOAD_MS = 8_000;
const FIRST_HEIGHT_PX = 420;

/** Shows the checkout in a frame, inside `place` or in a dialog with that layout. */
export function openFrame(place: Element | "modal" | "drawer", owner: SurfaceOwner): Surface {
  const inDialog = typeof place === "string";
  const iframe = createFrame(owner.url, owner.messages);
  const holder = createElement("div", "display:flex;flex-direction:column;flex:auto;min-height:0");
  let notice: HTMLElement | undefined;
  let timer: number | undefined;
  let isReady = false;
  let height = FIRST_HEIGHT_PX;

  function showFrame(): void {
    notice?.remove();
    setStyle(iframe, `display:block;flex:auto;width:100%;min-height:0;height:${height}px;border:0`);
  }

  function failAfter(ms: number): void {
    clearTimeout(timer);
    timer = window.setTimeout(() => {
      // Off the page a frame does not load, and nobody is waiting for it.
      if (!holder.isConnected) return;
      notice?.remove();
      notice = holder.appendChild(retryNotice(owner.messages.LOAD_FAILED, owner.messages, load));
      setStyle(iframe, "display:none");
      owner.onOpenError("LOAD_FAILED");
    }, ms);
  }

  function load(): void {
    showFrame();
    // Inserting the frame again reloads it without adding to the page's history.
    holder.append(iframe);
    failAfter(LOAD_TIMEOUT_MS);
  }

  iframe.onload = () => isReady || failAfter(READY_AFTER_LOAD_MS);
  load();
  const dialog = inDialog ? openDialog(place, holder, owner.messages, owner) : undefined;
  if (!inDialog) place.append(holder);

  return {
    source: () => iframe.contentWindow,
    isGone: () => !iframe.isConnected,
    hide: dialog?.hide,
    ready() {
      isReady = true;
      clearTimeout(timer);
      showFrame();
      if (inDialog && document.activeElement !== iframe) iframe.focus();
    },
    resize(pixels) {
      height = pixels || height;
      showFrame();
    },
    remove() {
      clearTimeout(timer);
      (dialog ?? holder).remove();
    },
  };
}
