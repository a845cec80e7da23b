import type { Page } from "@playwright/test";
import { stack } from "./stack";

/** Runs in the page. Translated text is marked with a leading "¶", so that a test can tell it from the original. */
function editPage({ origin, when }: { origin: string; when: "parsed" | "hydrated" }) {
  if (location.origin !== origin) return;
  const wrapped = new WeakSet<Element>();

  function translate() {
    document.body.normalize();
    const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT);
    const texts: Text[] = [];
    while (walker.nextNode()) texts.push(walker.currentNode as Text);
    for (const text of texts) {
      if (!text.data.trim() || text.parentElement!.closest("font, script, style, noscript, textarea")) continue;
      const outer = document.createElement("font");
      outer.appendChild(document.createElement("font")).append(`¶${text.data}`);
      text.parentNode!.insertBefore(outer, text);
      text.parentNode!.removeChild(text);
    }
  }

  /** As a password manager does: each field and button gets a wrapper, an icon and an attribute. */
  function decorate() {
    for (const control of document.querySelectorAll("input:not([type=hidden], [type=radio]), form button")) {
      if (wrapped.has(control) || control === document.activeElement) continue;
      wrapped.add(control);
      const wrapper = document.createElement("x-wrapper");
      wrapper.style.display = "contents";
      control.replaceWith(wrapper);
      wrapper.append(control, document.createElement("x-icon"));
      control.setAttribute("data-managed", "");
    }
  }

  const edit = () => (translate(), decorate());
  function start() {
    if (when === "hydrated" && document.querySelector("[data-not-ready]")) return void setTimeout(start, 20);
    edit();
    new MutationObserver(edit).observe(document.body, { subtree: true, childList: true, characterData: true });
  }
  document.addEventListener("DOMContentLoaded", start);
}

/** From the next load on, a translator and a password manager edit the gateway's pages, and again after each change. */
export async function editFromOutside(page: Page, when: "parsed" | "hydrated") {
  await page.addInitScript(editPage, { origin: stack().baseUrl, when });
}
