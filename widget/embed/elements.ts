/** The few elements that the embed adds to a merchant's page. Styles go through CSSOM, which a strict CSP allows. */

import type { Messages } from "./messages";

export const TEXT_STYLE = "font:16px/1.45 system-ui,sans-serif;color:#1b2430;";
export const BUTTON_STYLE = "all:revert;font:inherit;border:0;cursor:pointer;height:44px;";

export function createElement<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  style: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  element.style.cssText = style;
  element.append(...children);
  return element;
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
