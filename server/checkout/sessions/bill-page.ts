import type { StoredSession } from "./model";

/** Sessions that were opened from a bill's page, by whoever has its link or its code. */

type Opened = Pick<StoredSession, "billAccess">;

export function isFromBillPage({ billAccess }: Opened): boolean {
  return billAccess === "VERIFIED_PATIENT" || billAccess === "UNVERIFIED_PATIENT";
}

/** The holder has not given the bill's date of birth, or it has none. They see only the merchant and amounts. */
export function seesOnlyAmounts({ billAccess }: Opened): boolean {
  return billAccess === "UNVERIFIED_PATIENT";
}

/** Whether the holder may be a stranger whom a link has reached by mistake. */
export function mayBeStranger(session: Opened & Pick<StoredSession, "payer">): boolean {
  return session.payer.kind === "LINK" || seesOnlyAmounts(session);
}
