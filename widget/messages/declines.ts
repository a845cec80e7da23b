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
  decline_address: "The billing address doesn’t match the card. Check it and try again.",
  decline_tooOften: "The card has been tried too many times. Wait a day, or use another card.",
  decline_cannotVerify: "The card doesn’t support the bank check that this payment needs. Use another card.",
  decline_restricted: "This payment method can’t be used at the moment. Use another way to pay.",
  decline_merchantSetup:
    "This merchant can’t take payments right now. Nothing is wrong with your card or account. Try again later, or contact the merchant.",
  decline_outage: "The payment service had a problem. Nothing is wrong with your card or account. Please try again.",
  decline_unusable: "This payment method couldn’t be used. Enter it again, or use another.",
  decline_limit: "The card has reached a spending limit.",
  decline_unsupported: "The card can’t be used for this kind of purchase.",
  decline_temporary: "The bank couldn’t process it just now. Try again in a moment.",
  decline_unverified: "The check with the bank wasn’t completed. Try again, or use another card.",
  decline_linkEnded: "The link was closed before the payment was finished.",
  decline_needsCardholder: "The bank wants the cardholder to confirm this payment themselves.",
  decline_accountClosed: "The bank account is closed or couldn’t be found.",
  decline_accountBlocked: "This bank account is blocked for debits. Use another way to pay, and ask the bank why.",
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
  decline_address: "La dirección de facturación no coincide con la de la tarjeta. Revísela e inténtelo de nuevo.",
  decline_tooOften: "Se intentó usar la tarjeta demasiadas veces. Espere un día o use otra tarjeta.",
  decline_cannotVerify: "La tarjeta no admite la verificación bancaria que requiere este pago. Use otra tarjeta.",
  decline_restricted: "Este método de pago no se puede usar por ahora. Use otra forma de pago.",
  decline_merchantSetup:
    "Este comercio no puede aceptar pagos en este momento. Su tarjeta o cuenta no tiene ningún problema. Inténtelo más tarde o comuníquese con el comercio.",
  decline_outage:
    "El servicio de pagos tuvo una falla. Su tarjeta o cuenta no tiene ningún problema. Inténtelo de nuevo.",
  decline_unusable: "No se pudo usar este método de pago. Ingréselo de nuevo o use otro.",
  decline_limit: "La tarjeta llegó a su límite de gastos.",
  decline_unsupported: "La tarjeta no se puede usar para este tipo de compra.",
  decline_temporary: "El banco no pudo procesarla en este momento. Inténtelo de nuevo en un rato.",
  decline_unverified: "No se completó la verificación con el banco. Inténtelo de nuevo o use otra tarjeta.",
  decline_linkEnded: "El enlace se cerró antes de terminar el pago.",
  decline_needsCardholder: "El banco pide que el titular confirme este pago personalmente.",
  decline_accountClosed: "La cuenta bancaria está cerrada o no se encontró.",
  decline_accountBlocked:
    "Esta cuenta bancaria está bloqueada para débitos. Use otra forma de pago y consulte al banco.",
  decline_debitRefused: "El banco no permitió este débito. Use otra forma de pago.",
};
