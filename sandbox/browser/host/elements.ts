import type { PaymentMethodResult, StripeElements, StripeElementsUpdateOptions } from "@stripe/stripe-js";
import { IntegrationError } from "../errors";
import type { FrameSettings, Params } from "../protocol";
import type { Group } from "./element";
import { ExpressCheckoutElement } from "./express-element";
import { checkGroupOptions, languageOf } from "./group-options";
import type { GroupOptions } from "./group-options";
import { PaymentElement } from "./payment-element";

type AnyElement = PaymentElement | ExpressCheckoutElement;

/** One form's elements. Groups share nothing, so a page can hold one for each card of a split. */
export class ElementsGroup implements Group, Pick<StripeElements, "submit" | "update"> {
  private payment: PaymentElement | null = null;
  private express: ExpressCheckoutElement | null = null;
  private submitted = false;

  constructor(
    private readonly publishableKey: string,
    public options: GroupOptions,
  ) {
    checkGroupOptions(options);
  }

  get settings(): FrameSettings {
    const { locale, appearance } = this.options;
    return { publishableKey: this.publishableKey, language: languageOf(locale), appearance };
  }

  create(type: string, options: object = {}): AnyElement {
    if (this.getElement(type)) throw new IntegrationError(`An Elements group can hold only one ${type} Element.`);
    if (type === "payment") return (this.payment = new PaymentElement(this, options));
    if (type === "expressCheckout") return (this.express = new ExpressCheckoutElement(this, options));
    throw new IntegrationError(`The sandbox plays the payment and expressCheckout Elements, not ${type}.`);
  }

  /** React passes the component in place of the type's name. */
  getElement(type: string | { __elementType: string }): AnyElement | null {
    const name = typeof type === "string" ? type : type.__elementType;
    if (name === "payment") return this.payment;
    return name === "expressCheckout" ? this.express : null;
  }

  forget(element: object): void {
    if (element === this.payment) this.payment = null;
    if (element === this.express) this.express = null;
  }

  update(changes: StripeElementsUpdateOptions): Promise<void> {
    const options = { ...this.options, ...changes };
    if (changes.mode === "setup" && changes.amount === undefined) delete options.amount;
    checkGroupOptions(options);
    this.options = options;
    this.payment?.update();
    this.express?.update();
    return Promise.resolve();
  }

  async submit(): ReturnType<StripeElements["submit"]> {
    const wallet = this.express?.choice?.wallet;
    const { value, error } = wallet ? { value: wallet, error: undefined } : await this.mountedPayment().validate();
    this.submitted = !error;
    return error ? { error } : { selectedPaymentMethod: value };
  }

  createPaymentMethod(params: Params): Promise<PaymentMethodResult> {
    if (this.options.paymentMethodCreation !== "manual")
      throw new IntegrationError("createPaymentMethod needs an Elements group with paymentMethodCreation: 'manual'.");
    if (!this.submitted)
      throw new IntegrationError("elements.submit() must be called, and succeed, before stripe.createPaymentMethod().");
    this.submitted = false;
    if (this.express?.choice) return this.express.tokenize(this.express.choice, params);
    return this.mountedPayment().tokenize(params);
  }

  private mountedPayment(): PaymentElement {
    if (this.payment?.mounted) return this.payment;
    throw new IntegrationError("The Elements group has no mounted Payment Element, and no wallet was confirmed.");
  }
}
