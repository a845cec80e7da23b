import type { StripePaymentElementOptions } from "@stripe/stripe-js";
import type { Params } from "../protocol";
import type { Field, FieldSpec } from "./field";
import type { Texts } from "./texts";

/** The fields of one kind of payment method. */
export interface MethodForm {
  readonly root: HTMLElement;
  /** Those that are shown, in their order on screen. */
  fields(): Field[];
  render(texts: Texts, options: StripePaymentElementOptions): void;
  /** What `POST /v1/payment_methods` takes. */
  params(): Params;
}

export function nameSpec(label: FieldSpec["label"], autocomplete: string): FieldSpec {
  return { name: "name", label, autocomplete, check: (text) => (text === "" ? "incomplete_name" : null) };
}

/** Shows or hides a field, and fills in its default unless the shopper has already typed in it. */
export function showField(field: Field, shown: boolean, defaultValue: string | undefined): void {
  field.root.hidden = !shown;
  if (!defaultValue || field.input.dataset.default === defaultValue) return;
  field.input.dataset.default = defaultValue;
  if (field.value === "") field.set(defaultValue);
}

export function shownValue(field: Field): string | undefined {
  return field.root.hidden ? undefined : field.value;
}
