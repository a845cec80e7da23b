import { button, h } from "../../browser/frame/dom";
import { brandName, cvcLength } from "../../browser/frame/input-rules";
import { brandIcon } from "../../browser/frame/icons";
import type { KeyedField, Progress } from "../views";

const LABELS = { number: "Card number", securityCode: "Security code" };

function mask(name: KeyedField, { brand, last4, [name]: { digits } }: Progress): string {
  if (name === "securityCode") return "•".repeat(digits);
  const shown = (last4 ?? "").padStart(digits, "•");
  return brand === "amex" ? shown.replace(/^(.{4})(.{0,6})/, "$1 $2 ") : shown.replace(/.{4}/g, "$& ");
}

function describe(name: KeyedField, progress: Progress): string {
  const { status, digits } = progress[name];
  if (status === "invalid") return `That is not a valid ${LABELS[name].toLowerCase()}. Reset it.`;
  if (status === "complete")
    return name === "number" ? `${brandName(progress.brand)} ending in ${progress.last4}` : "Complete";
  if (progress.active !== name) return "Comes after the card number";
  if (digits === 0) return "Waiting for the caller";
  return name === "number" ? `${digits} keyed` : `${digits} of ${cvcLength(progress.brand)} keyed`;
}

/** A field that the caller fills: dots for the digits, a word on its state, and a button that empties it. */
export function keyedRow(name: KeyedField, onReset: () => void): { root: HTMLElement; show(progress: Progress): void } {
  const dots = h("span", { class: "Dots", "aria-hidden": "true" });
  const mark = h("span", { class: "Marks" });
  const note = h("p", { class: "Progress", role: "status" });
  const reset = button({ class: "Plain", "aria-label": `Reset ${LABELS[name].toLowerCase()}` }, onReset, "Reset");
  const root = h(
    "div",
    { class: "Field Keyed", role: "group", "aria-label": LABELS[name] },
    h("p", { class: "Label" }, LABELS[name]),
    h("div", { class: "Row" }, h("div", { class: "Control Input" }, dots, mark), reset),
    note,
  );
  return {
    root,
    show(progress) {
      const { status } = progress[name];
      root.dataset.status = status === "open" && progress.active === name ? "active" : status;
      dots.textContent = mask(name, progress);
      if (name === "number") mark.replaceChildren(brandIcon(progress.brand));
      const text = describe(name, progress);
      if (note.textContent !== text) note.textContent = text;
    },
  };
}
