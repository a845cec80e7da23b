/** The stand-in for Stripe.js: the part of it that a page needs when its server confirms the payment. */
import type {
  CreatePaymentMethodFromElements,
  PaymentIntentOrSetupIntentResult,
  Stripe,
  StripeConstructorOptions,
} from "@stripe/stripe-js";
import { IntegrationError } from "../errors";
import { ElementsGroup } from "./elements";
import { languageOf } from "./group-options";
import type { GroupOptions } from "./group-options";
import { asResult, handleNextAction, retrieveIntent } from "./intents";

/** `<Elements>` looks for the first two; the others are what a page might try in place of confirming on its server. */
const UNSUPPORTED_METHODS = [
  "createToken",
  "confirmCardPayment",
  "confirmPayment",
  "confirmSetup",
  "createConfirmationToken",
] as const satisfies (keyof Stripe)[];

interface SandboxStripe extends Pick<Stripe, "registerAppInfo"> {
  elements(options?: GroupOptions): ElementsGroup;
  createPaymentMethod(options: CreatePaymentMethodFromElements): ReturnType<Stripe["createPaymentMethod"]>;
  handleNextAction(options: { clientSecret: string }): ReturnType<Stripe["handleNextAction"]>;
  retrievePaymentIntent(clientSecret: string): Promise<PaymentIntentOrSetupIntentResult>;
  retrieveSetupIntent(clientSecret: string): Promise<PaymentIntentOrSetupIntentResult>;
}

function unsupported(name: string): () => never {
  return () => {
    throw new IntegrationError(`The sandbox does not play stripe.${name}(). Use createPaymentMethod({ elements }).`);
  };
}

/** Not an arrow function, because pages may call it with `new`. */
function createStripe(publishableKey: unknown, { locale }: StripeConstructorOptions = {}): SandboxStripe {
  if (typeof publishableKey !== "string" || !publishableKey.startsWith("pk_"))
    throw new IntegrationError("Stripe() takes a publishable key, which starts with pk_.");
  const settings = { publishableKey, language: languageOf(locale) };
  const retrieve = async (secret: string): Promise<PaymentIntentOrSetupIntentResult> =>
    asResult(await retrieveIntent(settings, secret));

  return {
    ...Object.fromEntries(UNSUPPORTED_METHODS.map((name) => [name, unsupported(name)])),
    elements: (options) =>
      new ElementsGroup(publishableKey, { ...options, locale: options?.locale ?? settings.language }),
    createPaymentMethod: async ({ elements, params }) => {
      if (!(elements instanceof ElementsGroup))
        throw new IntegrationError("createPaymentMethod takes { elements }, the group that stripe.elements() gave.");
      return elements.createPaymentMethod({ ...params });
    },
    handleNextAction: ({ clientSecret }) => handleNextAction(settings, clientSecret),
    retrievePaymentIntent: retrieve,
    retrieveSetupIntent: retrieve,
    registerAppInfo: () => {},
  };
}

// `loadStripe` warns unless the version is the release that its types describe.
Object.assign(window, { Stripe: Object.assign(createStripe, { version: "endive" }) });
