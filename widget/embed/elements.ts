/** The few elements that the embed adds to a merchant's page. */

import type { Messages } from "./messages";

export const TEXT_STYLE = "font:16px/1.5 system-ui,sans-serif;color:#1b2430;";
export const BUTTON_STYLE = "font:inherit;border:0;cursor:pointer;height:44px;";

/** Replaces an element's style. Inline and important, it beats each rule of the page; set by CSSOM, it passes a strict CSP. */
export function setStyle(element: HTMLElement, style: string): void {
  element.style.cssText = `all:revert;${style};`.replace(/;/g, "!important;");
}

export function createElement<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  style: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  setStyle(element, style);
  element.append(...children);
  return element;
}

/** A frame for the checkout, hidden until it is given a style. */
export function createFrame(url: string, messages: Messages): HTMLIFrameElement {
  return Object.assign(createElement("iframe", "display:none"), {
    title: messages.title,
    allow: "payment *",
    // The merchant's address can say what a patient is buying.
    referrerPolicy: "no-referrer",
    // A cross-origin isolated page refuses any other kind of frame from the gateway.
    credentialless: window.crossOriginIsolated,
    src: url,
  });
}

/** Says what went wrong, and offers to try again. */
export function retryNotice(text: string, messages: Messages, retry: () => void): HTMLElement {
  const message = createElement("p", "margin:0 0 16px", text);
  const button = createElement(
    "button",
    `${BUTTON_STYLE}padding:0 20px;border-radius:8px;background:#1b2430;color:#fff;font-weight:600`,
    messages.retry,
  );
  message.setAttribute("role", "alert");
  button.type = "button";
  button.onclick = retry;
  return createElement("div", `${TEXT_STYLE}padding:28px 24px;text-align:center;background:#fff`, message, button);
}
