/*
 * What a decline says to a shopper, in each language. `decline-codes.ts` picks the message for a processor's code.
 * An agent sees the same, unless `widget/agent/messages/` has another wording.
 */

export const enDeclines = {
  decline_generic: "The bank declined it. Use another card, or call the number on the back of this one.",
  decline_funds: "There isn’t enough money available on it.",
  decline_expired: "The card has expired.",
  decline_securityCode: "The security code is wrong. Check it and try again.",
  decline_number: "The card number is wrong. Check it and try again.",
  decline_expiry: "The expiration date is wrong. Check it and try again.",
  decline_zip: "The ZIP code doesn’t match the card. Check it and try again.",
  decline_limit: "The card has reached a spending limit.",
  decline_unsupported: "The card can’t be used for this kind of purchase.",
  decline_temporary: "The bank couldn’t process it just now. Try again in a moment.",
  decline_unverified: "The check with the bank wasn’t completed. Try again, or use another card.",
  decline_linkEnded: "The link was closed before the payment was finished.",
  decline_needsCardholder: "The bank wants the cardholder to confirm this payment themselves.",
  decline_accountClosed: "The bank account is closed or couldn’t be found.",
  decline_debitRefused: "The bank didn’t allow this debit. Use another way to pay.",
} as const;

export const esDeclines: Record<keyof typeof enDeclines, string> = {
  decline_generic: "El banco la rechazó. Use otra tarjeta o llame al número que aparece al reverso de esta.",
  decline_funds: "No tiene fondos suficientes.",
  decline_expired: "La tarjeta está vencida.",
  decline_securityCode: "El código de seguridad es incorrecto. Revíselo e inténtelo de nuevo.",
  decline_number: "El número de tarjeta es incorrecto. Revíselo e inténtelo de nuevo.",
  decline_expiry: "La fecha de vencimiento es incorrecta. Revísela e inténtelo de nuevo.",
  decline_zip: "El código postal no coincide con el de la tarjeta. Revíselo e inténtelo de nuevo.",
  decline_limit: "La tarjeta llegó a su límite de gastos.",
  decline_unsupported: "La tarjeta no se puede usar para este tipo de compra.",
  decline_temporary: "El banco no pudo procesarla en este momento. Inténtelo de nuevo en un rato.",
  decline_unverified: "No se completó la verificación con el banco. Inténtelo de nuevo o use otra tarjeta.",
  decline_linkEnded: "El enlace se cerró antes de terminar el pago.",
  decline_needsCardholder: "El banco pide que el titular confirme este pago personalmente.",
  decline_accountClosed: "La cuenta bancaria está cerrada o no se encontró.",
  decline_debitRefused: "El banco no permitió este débito. Use otra forma de pago.",
};
