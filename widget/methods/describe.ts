import { brandName } from "@/components/ui/card-brands";
import type { UsedMethodView } from "@/server/core/wallet/view";
import type { Translate } from "../messages/translate";
import { expiryText } from "./expiry";

const WALLET_NAMES: Record<string, string> = { APPLE_PAY: "Apple Pay", GOOGLE_PAY: "Google Pay" };

/** "Visa ending in 4242". */
export function methodName(t: Translate, { type, cardBrand, last4 }: UsedMethodView): string {
  return t("endingIn", { name: type === "CARD" ? brandName(cardBrand, t("card")) : t("bankAccount"), last4 });
}

export function brandMarkOf({ type, cardBrand }: UsedMethodView): string | null {
  return type === "CARD" ? cardBrand : "bank";
}

export function walletName({ paymentMethodDetails }: UsedMethodView): string | undefined {
  return WALLET_NAMES[paymentMethodDetails.digitalWallet ?? ""];
}

/** What tells two methods of one kind apart: "Groceries · Expires 08/29". */
export function methodDetails(t: Translate, method: UsedMethodView): string {
  const { expiryMonth: month, expiryYear: year, bankName, accountType } = method.paymentMethodDetails;
  const expiry = month && year && t("expires", { date: expiryText({ month, year }) });
  const account = accountType && t(accountType.toLowerCase() === "savings" ? "savings" : "checking");
  return [method.nickname, walletName(method), expiry, bankName, account].filter(Boolean).join(" · ");
}
