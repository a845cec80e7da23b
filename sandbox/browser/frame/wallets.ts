import { WALLET_HOLDER } from "../protocol";
import type { Params, Wallet, WalletChoice } from "../protocol";

export const WALLET_NAMES: Record<Wallet, string> = { apple_pay: "Apple Pay", google_pay: "Google Pay" };

/** The test cards that each wallet holds. */
export const WALLET_CARDS = [
  { number: "4242424242424242", result: "approves" },
  { number: "5555555555554444", result: "approves" },
  { number: "4000000000009995", result: "declines" },
] as const;

export function walletParams({ wallet, cardIndex }: WalletChoice): Params {
  const number = WALLET_CARDS[cardIndex]?.number;
  return {
    type: "card",
    card: { number, exp_month: 12, exp_year: new Date().getFullYear() + 3, wallet: { type: wallet } },
    billing_details: { name: WALLET_HOLDER.name, address: { postal_code: WALLET_HOLDER.postalCode, country: "US" } },
  };
}
