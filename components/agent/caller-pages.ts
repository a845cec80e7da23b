/** The caller's page opens on a bill if they have one to pay. This value of its `bill` asks for the form without one. */
export const NO_BILL = "none";

export const billPage = (callerId: string, billId: string): string => `/agent/callers/${callerId}?bill=${billId}`;
