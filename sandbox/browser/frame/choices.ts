import { h } from "./dom";
import type { Texts } from "./texts";

export interface Choices<Value> {
  readonly root: HTMLElement;
  value(): Value;
  render(texts: Texts, offered?: readonly Value[]): void;
}

/** A row of radio buttons that look like tabs. The first that is offered starts out chosen. */
export function createChoices<Value extends keyof Texts>(
  name: keyof Texts,
  values: readonly [Value, ...Value[]],
): Choices<Value> {
  const legend = h("legend", { class: "Label" });
  const options = values.map((value) => {
    const input = h("input", { type: "radio", name, value });
    const text = h("span");
    return { value, input, text, label: h("label", { class: "Tab" }, input, text) };
  });
  const tabs = h("div", { class: "Tabs" }, ...options.map(({ label }) => label));

  return {
    root: h("fieldset", { class: "Field" }, legend, tabs),
    value: () => options.find(({ input }) => input.checked)?.value ?? values[0],
    render(texts, offered = values) {
      legend.textContent = texts[name];
      for (const { value, text, label } of options) {
        text.textContent = texts[value];
        label.hidden = !offered.includes(value);
      }
      const shown = options.filter(({ label }) => !label.hidden);
      if (shown[0] && !shown.some(({ input }) => input.checked)) shown[0].input.checked = true;
    },
  };
}
