import { formatMoney } from "@/components/ui/money";
import type { CheckoutView } from "@/server/checkout/views/checkout-reply";
import type { BillBalance } from "@/server/core/bills/part-payment";
import type { Translate } from "../messages/translate";

/** What to tell someone who came too late for a patient's bill. */
export function billChangeText(t: Translate, view: CheckoutView, { status, balance }: BillBalance): string {
  if (view.step === "PARTIAL_APPROVAL") return t("billChangedMidway");
  if (status === "PAID") return t("billPaid");
  if (status === "VOID") return t("billVoid");
  return balance === 0 ? t("billBeingPaid") : t("billBalanceChanged", { balance: formatMoney(balance) });
}
