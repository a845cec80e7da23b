import type { Appearance } from "@stripe/stripe-js";

const rules = new CSSStyleSheet();
document.adoptedStyleSheets = [rules];

/** One or more of Stripe's public class names, each with an optional state. */
const SELECTOR = /^(\.[A-Z][\w-]*(::?[\w-]+)*,? ?)+$/;

const cssName = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** Variables become custom properties of the same name. All goes through CSSOM, so no value can escape its place. */
export function applyAppearance(appearance: Appearance = {}): void {
  const { style } = document.documentElement;
  style.cssText = "";
  for (const [name, value] of Object.entries(appearance.variables ?? {})) style.setProperty(`--${name}`, value);

  rules.replaceSync("");
  for (const [selector, declarations] of Object.entries(appearance.rules ?? {})) {
    if (!SELECTOR.test(selector)) continue;
    const rule = rules.cssRules[rules.insertRule(`:is(${selector}) {}`, rules.cssRules.length)] as CSSStyleRule;
    // Unlike insertRule, this ignores a selector that the browser does not know.
    rule.selectorText = selector;
    for (const [name, value] of Object.entries(declarations)) rule.style.setProperty(cssName(name), value);
  }
}
