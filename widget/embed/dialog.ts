import { BUTTON_STYLE, createElement, setStyle, TEXT_STYLE } from "./elements";
import type { Messages } from "./messages";

/** `all:initial` stops what the page's body would hand down, such as `pointer-events: none`. */
const BACKDROP_STYLE = "all:initial;position:fixed;inset:0;display:flex;overflow:hidden;background:#0f172a80;";
const PANEL_STYLE = `${TEXT_STYLE}display:flex;flex-direction:column;width:100%;overflow:hidden;background:#fff;box-shadow:0 24px 60px #0f172a59;`;
const BAR_STYLE =
  "display:flex;flex:none;align-items:center;justify-content:space-between;padding:2px 4px 2px 16px;" +
  "border-bottom:1px solid #e2e6ec;font-size:14px;font-weight:600";

const LAYOUTS = {
  modal: {
    backdrop: "padding:clamp(0px,5vw - 18px,24px)",
    panel: "max-width:480px;max-height:100%;margin:auto;border-radius:14px",
    enterFrom: "translateY(12px)",
  },
  drawer: { backdrop: "padding:0", panel: "max-width:460px;margin-left:auto", enterFrom: "translateX(48px)" },
};

/** What a page listens to in order to trap the focus, or to close its own dialog on Escape or on a click outside it. */
const PRIVATE_EVENTS = "keydown keyup pointerdown pointerup mousedown mouseup touchstart touchend click focusin";
const UNHIDE_MS = 300;

export interface Dialog {
  /** Gives the page back to the shopper, while the content lives on out of sight. */
  hide: () => void;
  remove(): void;
}

export interface DialogActions {
  onEscape(): void;
  onCloseButton(): void;
}

/** Tab would leave a dialog for the browser's own controls; a guard at each end wraps the focus around instead. */
function focusGuard(target: () => HTMLElement | null): HTMLElement {
  const stop = createElement("span", "position:fixed");
  stop.tabIndex = 0;
  stop.onfocus = () => target()?.focus();
  return stop;
}

/** Opens a modal or a drawer around `content`. A click outside does not close it: typing would be lost. */
export function openDialog(
  layout: keyof typeof LAYOUTS,
  content: HTMLElement,
  messages: Messages,
  actions: DialogActions,
): Dialog {
  const { backdrop, panel: panelStyle, enterFrom } = LAYOUTS[layout];
  const opener = document.activeElement as HTMLElement | null;
  // A sheet of our own, because the page saves and restores its inline styles for its own locks, in any order.
  const scrollLock = new CSSStyleSheet();
  const listening = new AbortController();
  const close = createElement(
    "button",
    `${BUTTON_STYLE}width:44px;background:none;color:#525d6b;font-size:24px;font-weight:400`,
    "×",
  );
  const panel = createElement(
    "div",
    `${PANEL_STYLE}${panelStyle};transform:${enterFrom}`,
    createElement("div", BAR_STYLE, messages.title, close),
    content,
  );
  const toEnd = focusGuard(() => content.querySelector("button") ?? content.querySelector("iframe"));
  const dialog = createElement(
    "dialog",
    BACKDROP_STYLE + backdrop,
    toEnd,
    panel,
    focusGuard(() => close),
  );

  const escape = (event: Event): void => {
    event.preventDefault();
    actions.onEscape();
  };

  /** Runs before the page's own handlers on the document, and keeps the dialog's events from them. */
  function intercept(event: Event): void {
    const target = event.target as Element;
    if (!event.composedPath().includes(dialog)) return;
    event.stopImmediatePropagation();
    if (event.type === "click") target.closest("button")?.onclick?.(event as PointerEvent);
    // Left to itself, a browser closes the dialog on a second Escape, even during a payment.
    if (event.type === "keydown" && (event as KeyboardEvent).key === "Escape") escape(event);
  }

  // A page's own modal hides all of the body's other children, the later ones too.
  const unhide = setInterval(() => ["inert", "aria-hidden"].forEach((name) => dialog.removeAttribute(name)), UNHIDE_MS);

  function hide(): void {
    if (listening.signal.aborted) return;
    listening.abort();
    clearInterval(unhide);
    dialog.onclose = null;
    dialog.close();
    setStyle(dialog, "display:none");
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((sheet) => sheet !== scrollLock);
    opener?.focus();
  }

  dialog.setAttribute("aria-label", messages.title);
  close.setAttribute("aria-label", messages.close);
  close.autofocus = true;
  close.onclick = dialog.onclose = () => actions.onCloseButton();
  dialog.oncancel = escape;
  for (const type of PRIVATE_EVENTS.split(" "))
    addEventListener(type, intercept, { capture: true, signal: listening.signal });
  scrollLock.replaceSync(":root{overflow:hidden!important}");
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, scrollLock];
  document.body.append(dialog);
  dialog.showModal();
  // Unlike an animation, a transition can move what an important style has placed.
  const motion = matchMedia("(prefers-reduced-motion)").matches ? "" : ";transition:transform .18s";
  setStyle(panel, PANEL_STYLE + panelStyle + motion);

  return {
    hide,
    remove() {
      hide();
      dialog.remove();
    },
  };
}
