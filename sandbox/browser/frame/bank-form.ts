import { asksHolderName } from "../billing-fields";
import { createChoices } from "./choices";
import { h } from "./dom";
import { Field } from "./field";
import type { FieldSpec } from "./field";
import { checkRoutingNumber, digitsOf } from "./input-rules";
import { nameSpec, showField, shownValue } from "./method-form";
import type { MethodForm } from "./method-form";
import type { Texts } from "./texts";

const ROUTING_NUMBER: FieldSpec = {
  name: "routingNumber",
  label: "routingNumber",
  autocomplete: "off",
  format: (text) => digitsOf(text).slice(0, 9),
  check: checkRoutingNumber,
};

const ACCOUNT_NUMBER: FieldSpec = {
  name: "accountNumber",
  label: "accountNumber",
  autocomplete: "off",
  // With no check digit to catch it, a number cut to length would name someone else's account.
  format: digitsOf,
  check: (text) => (text.length < 4 || text.length > 17 ? "incomplete_account_number" : null),
};

export function createBankForm(initialTexts: Texts): MethodForm {
  const name = new Field({ ...nameSpec("holderName", "name"), name: "holderName" }, initialTexts);
  const routingNumber = new Field(ROUTING_NUMBER, initialTexts);
  const accountNumber = new Field(ACCOUNT_NUMBER, initialTexts);
  const accountType = createChoices("accountType", ["checking", "savings"]);
  const all = [name, routingNumber, accountNumber];

  return {
    root: h("div", { class: "Grid" }, ...all.map((field) => field.root), accountType.root),
    fields: () => all.filter((field) => !field.root.hidden),
    render(texts, options) {
      showField(name, asksHolderName(options), options.defaultValues?.billingDetails?.name);
      for (const field of all) field.render(texts);
      accountType.render(texts);
    },
    params: () => ({
      type: "us_bank_account",
      us_bank_account: {
        routing_number: routingNumber.value,
        account_number: accountNumber.value,
        account_type: accountType.value(),
        account_holder_type: "individual",
      },
      billing_details: { name: shownValue(name) },
    }),
  };
}
