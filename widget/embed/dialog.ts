import { BUTTON_STYLE, createElement, TEXT_STYLE } from "./elements";
import type { Messages } from "./messages";

const BACKDROP_STYLE =
  "position:fixed;inset:0;display:flex;box-sizing:border-box;width:100%;height:100%;max-width:none;max-height:none;" +
  "margin:0;border:0;overflow:hidden;background:#0f172a80;";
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

/** Opens a modal or a drawer around `content`, and returns what closes it. A click outside does not: typing would be lost. */
export function openDialog(
  layout: keyof typeof LAYOUTS,
  content: HTMLElement,
  messages: Messages,
  actions: DialogActions,
): () => void {
  const { backdrop, panel: panelStyle, enterFrom } = LAYOUTS[layout];
  const opener = document.activeElement as HTMLElement | null;
  const page = document.documentElement.style;
  const { overflow } = page;
  const close = createElement(
    "button",
    `${BUTTON_STYLE}width:44px;background:none;color:#525d6b;font-size:24px;font-weight:400`,
    "×",
  );
  const panel = createElement(
    "div",
    PANEL_STYLE + panelStyle,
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

  dialog.setAttribute("aria-label", messages.title);
  close.setAttribute("aria-label", messages.close);
  close.autofocus = true;
  close.onclick = dialog.onclose = () => actions.onCloseButton();
  dialog.oncancel = escape;
  // Left to itself, a browser closes the dialog on a second Escape, even during a payment.
  dialog.addEventListener("keydown", (event) => event.key === "Escape" && escape(event));
  page.overflow = "hidden";
  document.body.append(dialog);
  dialog.showModal();
  if (!matchMedia("(prefers-reduced-motion)").matches)
    panel.animate({ transform: [enterFrom, "none"] }, { duration: 180, easing: "ease-out" });

  return () => {
    dialog.onclose = null;
    dialog.remove();
    page.overflow = overflow;
    opener?.focus();
  };
}
