import { asksPostalCode } from "../billing-fields";
import { h } from "./dom";
import { Field } from "./field";
import type { FieldSpec } from "./field";
import * as rules from "./input-rules";
import { brandIcon, cvcIcon } from "./icons";
import { showField, shownValue } from "./method-form";
import type { MethodForm } from "./method-form";
import type { Texts } from "./texts";

const COMMON_BRANDS: rules.Brand[] = ["visa", "mastercard", "amex", "discover"];

const NUMBER: FieldSpec = {
  name: "number",
  label: "number",
  autocomplete: "cc-number",
  placeholder: () => "1234 1234 1234 1234",
  format: rules.formatCardNumber,
  check: rules.checkCardNumber,
};

export const EXPIRY: FieldSpec = {
  name: "expiry",
  label: "expiry",
  autocomplete: "cc-exp",
  placeholder: (texts) => texts.expiryPlaceholder,
  half: true,
  format: rules.formatExpiry,
  check: rules.checkExpiry,
};

export const POSTAL_CODE: FieldSpec = {
  name: "postalCode",
  label: "postalCode",
  autocomplete: "billing postal-code",
  placeholder: () => "12345",
  format: (text) => rules.digitsOf(text).slice(0, 5),
  check: (text) => (text.length < 5 ? "incomplete_zip" : null),
};

function cvcSpec(brand: () => rules.Brand): FieldSpec {
  return {
    name: "cvc",
    label: "cvc",
    autocomplete: "cc-csc",
    placeholder: () => "CVC",
    half: true,
    format: (text) => rules.digitsOf(text).slice(0, rules.cvcLength(brand())),
    check: (text) => rules.checkCvc(text, brand()),
  };
}

function showBrand(number: Field, cvc: Field): void {
  const brand = rules.brandOf(number.value);
  const named = brand !== "unknown";
  const marks = number.value === "" ? COMMON_BRANDS : [brand];
  number.marks.replaceChildren(
    h("span", named ? { role: "img", "aria-label": rules.brandName(brand) } : {}, ...marks.map(brandIcon)),
  );
  cvc.marks.replaceChildren(cvcIcon(brand));
  cvc.render();
}

export function createCardForm(initialTexts: Texts): MethodForm {
  const number = new Field(NUMBER, initialTexts);
  const expiry = new Field(EXPIRY, initialTexts);
  const cvc = new Field(
    cvcSpec(() => rules.brandOf(number.value)),
    initialTexts,
  );
  const postalCode = new Field(POSTAL_CODE, initialTexts);
  const all = [number, expiry, cvc, postalCode];
  for (const event of ["input", "change"]) number.input.addEventListener(event, () => showBrand(number, cvc));

  return {
    root: h("div", { class: "Grid" }, ...all.map((field) => field.root)),
    fields: () => all.filter((field) => !field.root.hidden),
    render(texts, options) {
      const defaults = options.defaultValues?.billingDetails;
      showField(postalCode, asksPostalCode(options), defaults?.address?.postal_code);
      for (const field of all) field.render(texts);
      showBrand(number, cvc);
    },
    params() {
      const date = rules.parseExpiry(expiry.value);
      const zip = shownValue(postalCode);
      return {
        type: "card",
        card: { number: rules.digitsOf(number.value), exp_month: date?.month, exp_year: date?.year, cvc: cvc.value },
        billing_details: { address: { postal_code: zip, country: zip && "US" } },
      };
    },
  };
}
