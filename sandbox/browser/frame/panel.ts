import { button, h } from "./dom";
import { brandName } from "./input-rules";
import type { Brand } from "./input-rules";
import { brandIcon, closeIcon } from "./icons";
import type { Texts } from "./texts";

function keepFocusInside(event: KeyboardEvent, panel: HTMLElement): void {
  if (event.key !== "Tab") return;
  const stops = [...panel.querySelectorAll<HTMLElement>("button, input:checked")];
  const at = stops.indexOf(document.activeElement as HTMLElement);
  event.preventDefault();
  stops.at(event.shiftKey ? Math.max(at, 0) - 1 : (at + 1) % stops.length)?.focus();
}

/** The frame of a wallet sheet or a challenge: a heading marked as a test, and a close button. Returns what takes focus. */
export function showPanel(title: string, texts: Texts, dismiss: () => void, ...content: (Node | null)[]): () => void {
  const header = h(
    "header",
    {},
    h("h1", {}, title),
    h("span", { class: "Badge" }, texts.test),
    button({ class: "Close", name: "close", "aria-label": texts.close }, dismiss, closeIcon()),
  );
  const panel = h("main", { class: "Panel", tabindex: "-1" }, header, ...content);
  window.addEventListener("keydown", (event) => keepFocusInside(event, panel));
  document.body.append(panel);
  return () => panel.focus({ preventScroll: true });
}

export function cardLabel(brand: Brand, last4: string): HTMLElement {
  return h("span", { class: "Card" }, brandIcon(brand), h("span", {}, `${brandName(brand)} `), `•••• ${last4}`);
}

export function summary(rows: [term: string, value: Node | string | undefined][]): HTMLElement | null {
  const shown = rows.flatMap(([term, value]) => (value ? h("div", {}, h("dt", {}, term), h("dd", {}, value)) : []));
  return shown.length > 0 ? h("dl", { class: "Summary" }, ...shown) : null;
}
