import { type ReactNode, useEffect, useState } from "react";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { BankIcon, CheckIcon, ClockIcon, CloseIcon, ErrorIcon, PrinterIcon } from "@/components/ui/icons";
import { formatMoney } from "@/components/ui/money";
import type { PaymentView } from "@/server/core/payments/view";
import type { MethodView } from "@/server/core/wallet/view";
import { useText } from "../messages/text";
import { savedNotice } from "../methods/notices";
import { useCheckout } from "../session/checkout-context";
import { type Bill, eligibleAmount } from "../session/payment-options";
import { ExitButtons, ResultActions } from "./exit-buttons";
import { EmailReceiptToBill, KeepReceipt } from "./keep-receipt";
import { ReceiptDetails } from "./receipt-details";
import { receiptCents, receiptStatusOf } from "./receipt-status";
import { ResultHeader } from "./result-header";
import { VerifyAccountLink } from "./verify-account-link";

const LOOKS = {
  paid: { icon: <CheckIcon />, tone: "success" },
  held: { icon: <CheckIcon />, tone: "success" },
  debitStarted: { icon: <ClockIcon />, tone: "info" },
  debitUnverified: { icon: <BankIcon />, tone: "warning" },
  laterFailed: { icon: <ErrorIcon />, tone: "danger" },
  laterCanceled: { icon: <CloseIcon />, tone: "neutral" },
} as const;

/** Says what became of each method that the shopper asked to save. */
function SavedNotices(): ReactNode {
  const t = useText();
  const { api, hasActed } = useCheckout();
  const [saved, setSaved] = useState<MethodView[]>([]);
  useEffect(() => {
    if (hasActed) api.savedMethods.query().then(setSaved, () => undefined);
  }, [api, hasActed]);
  return saved.map((method) => (
    <Alert key={method.id} className="print:hidden">
      {savedNotice(t, method)}
    </Alert>
  ));
}

export function Receipt({ payment, bill }: { payment: PaymentView; bill: Bill }): ReactNode {
  const t = useText();
  const { merchant, canEmailReceiptToBill } = useCheckout().view;
  const receiptStatus = receiptStatusOf(payment);
  const showsReceipt = receiptStatus !== "laterFailed" && receiptStatus !== "laterCanceled";
  // A plan asks for the merchant's address and the dates of service, which only the lasting receipt has.
  const isForPlan = eligibleAmount(bill) > 0;
  const verification = payment.nextAction?.type === "VERIFY_WITH_MICRODEPOSITS" ? payment.nextAction.url : null;
  return (
    <div className="flex flex-col gap-6">
      <ResultHeader {...LOOKS[receiptStatus]} title={t(receiptStatus)}>
        <p>
          {t(`${receiptStatus}Text`, {
            merchant: merchant.name,
            amount: formatMoney(receiptCents(receiptStatus, payment)),
          })}
        </p>
      </ResultHeader>
      <SavedNotices />
      {showsReceipt && <ReceiptDetails payment={payment} bill={bill} receiptStatus={receiptStatus} />}
      {payment.receiptUrl && <KeepReceipt url={payment.receiptUrl} isForPlan={isForPlan} />}
      {canEmailReceiptToBill && <EmailReceiptToBill />}
      <ResultActions>
        {verification && <VerifyAccountLink url={verification} />}
        <ExitButtons variant={verification ? "secondary" : "primary"} />
        {showsReceipt && (
          <Button variant="secondary" size="lg" onClick={() => window.print()}>
            <PrinterIcon />
            {t(isForPlan ? "printSummary" : "print")}
          </Button>
        )}
      </ResultActions>
    </div>
  );
}
