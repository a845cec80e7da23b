import { allowsSavedMethod } from "@/server/checkout/sessions/saved-method-rule";
import type { CheckoutView } from "@/server/checkout/views/checkout-reply";
import type { MethodView } from "@/server/core/wallet/view";

/** What a screen offers. The server checks each of these again when it is used. */

export type MethodType = MethodView["type"];
export type Bill = NonNullable<CheckoutView["bill"]>;

export function canEnter({ channels, agentTools, isLink }: CheckoutView, type: MethodType): boolean {
  if (agentTools && type === "CARD") return agentTools.canTypeCard || agentTools.phoneEntry;
  // A link is a form that came by text or e-mail.
  const forms = isLink ? ["WEBFORM", "TEXT", "EMAIL"] : ["WEBFORM"];
  return (type === "CARD" ? channels.card : channels.bankAccount).some((channel) => forms.includes(channel));
}

export function enterableTypes(view: CheckoutView): MethodType[] {
  return (["CARD", "BANK_ACCOUNT"] as const).filter((type) => canEnter(view, type));
}

/** A caller's spoken consent covers one debit, so only they can save their bank account. */
export function needsLinkToSave({ agent }: CheckoutView, type: MethodType): boolean {
  return agent !== null && type === "BANK_ACCOUNT";
}

/** The types that can be added to the wallet without paying. */
export function addableTypes(view: CheckoutView): MethodType[] {
  return view.bill && !view.canSave ? [] : enterableTypes(view).filter((type) => !needsLinkToSave(view, type));
}

export function digitalWallets({ channels, agent }: CheckoutView): { applePay: boolean; googlePay: boolean } {
  return {
    applePay: !agent && channels.card.includes("APPLE_PAY"),
    googlePay: !agent && channels.card.includes("GOOGLE_PAY"),
  };
}

/** The saved methods to list as choices, those that can't be used last. The wallet's own list holds more. */
export function listedMethods({ paymentMethods, channels, agent }: CheckoutView): MethodView[] {
  const listed = paymentMethods.filter(({ type, paymentMethodDetails: { digitalWallet } }) =>
    allowsSavedMethod(channels, agent !== null, { type, digitalWallet }),
  );
  return [...listed.filter(isUsable), ...listed.filter((method) => !isUsable(method))];
}

export function payableMethods(view: CheckoutView): MethodView[] {
  return view.modes.includes("PAYMENT_WITH_WALLET") ? listedMethods(view) : [];
}

export function payableCards(view: CheckoutView): MethodView[] {
  return payableMethods(view).filter((method) => method.type === "CARD" && isUsable(method));
}

export function isUsable(method: MethodView): boolean {
  return method.status === "ACTIVE" && !method.needsCardholder;
}

/** The method that the merchant named or that was just added, else the default, else the newest. */
export function preselected(view: CheckoutView, methods: MethodView[]): MethodView | undefined {
  const usable = methods.filter(isUsable);
  return (
    usable.find(({ id }) => id === view.paymentMethod?.id) ??
    usable.find(({ paymentMethodDetails }) => !paymentMethodDetails.manufacturerCard) ??
    usable[0]
  );
}

export function eligibleAmount({ healthcare }: Bill): number {
  return healthcare ? healthcare.qualified + healthcare.vision : 0;
}
