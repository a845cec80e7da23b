/** The few elements that the embed adds to a merchant's page. Styles go through CSSOM, which a strict CSP allows. */

export const WORDS = {
  en: {
    title: "Secure checkout",
    close: "Close",
    retry: "Try again",
    POPUP_BLOCKED: "Your browser blocked the checkout window. Try again, or allow pop-ups for this site.",
    LOAD_FAILED: "The checkout could not be loaded. Check your connection and try again.",
  },
  es: {
    title: "Pago seguro",
    close: "Cerrar",
    retry: "Intentar de nuevo",
    POPUP_BLOCKED: "Su navegador bloqueó la ventana de pago. Inténtelo de nuevo o permita las ventanas emergentes.",
    LOAD_FAILED: "No se pudo cargar la página de pago. Revise su conexión e inténtelo de nuevo.",
  },
};

export type Words = typeof WORDS.en;

export const TEXT_STYLE = "font:16px/1.45 system-ui,sans-serif;color:#1b2430;";
export const BUTTON_STYLE = "all:revert;font:inherit;border:0;cursor:pointer;height:44px;";

export function make<Tag extends keyof HTMLElementTagNameMap>(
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
export function retryNotice(text: string, words: Words, retry: () => void): HTMLElement {
  const message = make("p", "margin:0 0 16px", text);
  const button = make(
    "button",
    `${BUTTON_STYLE}padding:0 20px;border-radius:8px;background:#1b2430;color:#fff;font-weight:600`,
    words.retry,
  );
  message.setAttribute("role", "alert");
  button.type = "button";
  button.onclick = retry;
  return make("div", `${TEXT_STYLE}padding:28px 24px;text-align:center;background:#fff`, message, button);
}
