import type { Config, MethodType, Outcome } from "../protocol";
import { createPaymentMethod } from "./api";
import { createBankForm } from "./bank-form";
import { createCardForm } from "./card-form";
import { createChoices } from "./choices";
import { h } from "./dom";
import type { MethodForm } from "./method-form";
import { emit } from "./parent";
import type { Screen } from "./parent";
import { TEXTS } from "./texts";

/** The inside of the Payment Element. */
export function showPaymentForm(initialConfig: Config<"payment">): Screen {
  let config = initialConfig;
  let lastChange = "";
  const tabs = createChoices<MethodType>("paymentMethod", ["card", "us_bank_account"]);
  const forms: Record<MethodType, MethodForm> = {
    card: createCardForm(TEXTS[config.language]),
    us_bank_account: createBankForm(TEXTS[config.language]),
  };
  const current = (): MethodForm => forms[tabs.value()];
  const form = h("form", { novalidate: "" }, tabs.root);

  function render(): void {
    const texts = TEXTS[config.language];
    tabs.render(texts, config.types);
    tabs.root.hidden = config.types.length < 2;
    current().render(texts, config.options);
    for (const { input } of current().fields()) input.readOnly = config.options.readOnly ?? false;
    for (const other of Object.values(forms)) if (other !== current()) other.root.remove();
    if (!current().root.isConnected) form.append(current().root);
  }

  function reportChange(): void {
    const fields = current().fields();
    const empty = fields.every((field) => field.value === "");
    const change = { empty, complete: fields.every((field) => !field.fault()), type: tabs.value() };
    if (JSON.stringify(change) !== lastChange) emit({ name: "change", ...change });
    lastChange = JSON.stringify(change);
  }

  function validate(): Outcome<MethodType> {
    const checked = current()
      .fields()
      .map((field) => ({ field, code: field.finish() }));
    const first = checked.find(({ code }) => code);
    reportChange();
    if (!first?.code) return { value: tabs.value() };
    first.field.input.focus();
    return { error: { type: "validation_error", code: first.code, message: TEXTS[config.language][first.code] } };
  }

  tabs.root.addEventListener("change", render);
  form.addEventListener("input", reportChange);
  form.addEventListener("change", reportChange);
  form.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || event.isComposing) return;
    event.preventDefault();
    emit({ name: "enter" });
  });
  document.body.append(form);
  render();
  queueMicrotask(reportChange);

  return {
    update(next: Config<"payment">) {
      config = next;
      render();
      reportChange();
    },
    focus: () => current().fields()[0]?.input.focus(),
    clear() {
      for (const field of current().fields()) field.set("");
      render();
      reportChange();
    },
    validate,
    tokenize(params) {
      const { error } = validate();
      return error ? { error } : createPaymentMethod(config, current().params(), params);
    },
  };
}
