import type { Decline } from "@/server/outside/processor/types";
import { Problem } from "@/server/platform/problems";
import type { PaymentMethod } from "./model";
import { isCustomerPresent, type Payer } from "./payer";

/**
 * A method's `blockReason`. A card that has one can be charged only with its holder present: the networks fine a
 * merchant who retries after certain declines, and want a fresh agreement for a card that changed its brand.
 */

export const BRAND_CHANGED = "brand_changed";
export const ACCOUNT_BLOCKED = "account_blocked";
const DO_NOT_TRY_AGAIN = "do_not_try_again";

const DEAD_NUMBER = ["incorrect_number", "lost_card", "pickup_card", "stolen_card"];
const REVOKED = ["revocation_of_authorization", "revocation_of_all_authorizations"];
const NEVER_RETRIED = [...DEAD_NUMBER, ...REVOKED, "transaction_not_allowed"];

/** Null if the card may be tried again. */
export function blockReasonOf({ code, declineCode, adviceCode }: Decline): string | null {
  const named = NEVER_RETRIED.find((each) => each === declineCode || each === code);
  return named ?? (adviceCode === DO_NOT_TRY_AGAIN ? adviceCode : null);
}

/** Only the holder can give an agreement, so no renewal of the card lifts these. */
export function lacksAgreement(blockReason: string | null): boolean {
  return blockReason === BRAND_CHANGED || REVOKED.includes(blockReason ?? "");
}

type Card = Pick<PaymentMethod, "cardBrand" | "fingerprint" | "expiryMonth" | "expiryYear">;

const lastMonthOf = ({ expiryYear, expiryMonth }: Card): number => (expiryYear ?? 0) * 12 + (expiryMonth ?? 0);

/** The block of a saved card once it has become `card`. A later expiry does not revive a number that is dead. */
export function blockAfterChange(stored: PaymentMethod, card: Card): string | null {
  const { blockReason } = stored;
  if (lacksAgreement(blockReason)) return blockReason;
  if (card.cardBrand !== stored.cardBrand) return BRAND_CHANGED;
  const isExtended = lastMonthOf(card) > lastMonthOf(stored) && !DEAD_NUMBER.includes(blockReason ?? "");
  return card.fingerprint !== stored.fingerprint || isExtended ? null : blockReason;
}

export function needsCardholder({ type, blockReason }: Pick<PaymentMethod, "type" | "blockReason">): boolean {
  return type === "CARD" && blockReason !== null;
}

/** Whether the holder is acting. A caller who gives an agent the card afresh is, and one whose saved card is picked is not. */
export function isHolderActing(kind: Payer["kind"] | null, hasAgent: boolean, isNewToken: boolean): boolean {
  return isCustomerPresent(kind) || (hasAgent && isNewToken);
}

export function cardholderNeeded({ last4, blockReason }: PaymentMethod): Problem {
  const why =
    blockReason === BRAND_CHANGED ? "was reissued under another brand" : "was declined for good by its issuer";
  return new Problem("cardholder-needed", `The card ending in ${last4} ${why}, and can be charged only by its holder`);
}
