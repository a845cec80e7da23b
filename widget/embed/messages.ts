/** The text that the embed shows on a merchant's page, outside the checkout's frame. */
export const MESSAGES = {
  en: {
    title: "Secure checkout",
    close: "Close",
    retry: "Try again",
    POPUP_BLOCKED: "Your browser blocked the checkout window. Try again, or allow pop-ups for this site.",
    LOAD_FAILED: "The checkout could not be loaded. Check your connection and try again.",
    popupLost: "If you paid in the other window, do not pay again.",
  },
  es: {
    title: "Pago seguro",
    close: "Cerrar",
    retry: "Intentar de nuevo",
    POPUP_BLOCKED: "Su navegador bloqueó la ventana de pago. Inténtelo de nuevo o permita las ventanas emergentes.",
    LOAD_FAILED: "No se pudo cargar la página de pago. Revise su conexión e inténtelo de nuevo.",
    popupLost: "Si pagó en la otra ventana, no pague de nuevo.",
  },
};

export type Messages = typeof MESSAGES.en;
