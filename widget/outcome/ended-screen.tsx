import type { ReactNode } from "react";
import { CheckIcon, ClockIcon, CloseIcon, ErrorIcon } from "@/components/ui/icons";
import { isPayingMode } from "@/server/checkout/sessions/modes";
import type { CheckoutView } from "@/server/checkout/views/checkout-reply";
import { declineMessage } from "../messages/decline-codes";
import { useText } from "../messages/text";
import type { PlainKey } from "../messages/translate";
import { MethodSummary } from "../methods/method-summary";
import { savedNotice } from "../methods/notices";
import { useCheckout } from "../session/checkout-context";
import { ExitButtons, ResultActions } from "./exit-buttons";
import { Receipt } from "./receipt";
import { ResultHeader } from "./result-header";
import { VerifyAccountLink } from "./verify-account-link";

const CLOSED = {
  FAILED: { icon: <ErrorIcon />, tone: "danger", title: "failedHeading" },
  EXPIRED: { icon: <ClockIcon />, tone: "neutral", title: "expiredHeading" },
  CANCELED: { icon: <CloseIcon />, tone: "neutral", title: "canceledHeading" },
} as const;

function Closed(): ReactNode {
  const t = useText();
  const { view, finalDecline, billBalance } = useCheckout();
  const { status, modes, merchant } = view;
  const billStatus = view.nothingToPay ?? billBalance?.status ?? "OPEN";
  if (billStatus !== "OPEN")
    return (
      <ResultHeader icon={<CheckIcon />} title={t("nothingToPayHeading")}>
        <p>{t(billStatus === "PAID" ? "billPaid" : "billVoid")}</p>
      </ResultHeader>
    );
  const wasForPaying = modes.some(isPayingMode);
  const failed = status === "FAILED";
  // A checkout also ends when its bill is paid elsewhere, which its holder may not be told.
  const nextStep = wasForPaying && !failed ? "askIfUnpaid" : "askForNewLink";
  const { title, ...look } = CLOSED[failed || status === "EXPIRED" ? status : "CANCELED"];
  return (
    <ResultHeader {...look} title={t(failed && !wasForPaying ? "failedSaveHeading" : title)}>
      {finalDecline && <p>{t(declineMessage(finalDecline, finalDecline.methodType))}</p>}
      {wasForPaying && <p>{t("nothingCharged")}</p>}
      <p>
        {failed && t("noTriesLeft")} {view.isFromBillPage ? t("seeBill") : t(nextStep, { merchant: merchant.name })}
      </p>
    </ResultHeader>
  );
}

/** The receipt is too old to show, or the bill has since been paid again another way. */
function ReceiptGone(): ReactNode {
  const t = useText();
  const { merchant } = useCheckout().view;
  return (
    <ResultHeader icon={<ClockIcon />} tone="neutral" title={t("receiptGoneHeading")}>
      <p>{t("receiptGoneText", { merchant: merchant.name })}</p>
    </ResultHeader>
  );
}

function walletTitle({ modes, paymentMethod, setup }: CheckoutView): PlainKey {
  if (!paymentMethod) return "finishedHeading";
  if (modes.includes("PAYMENT_METHOD_SELECT")) return "selectedHeading";
  const wasOnlyShown = modes.includes("PAYMENT_METHOD_DISPLAY") && !setup?.paymentMethod;
  if (wasOnlyShown || modes.includes("WALLET")) return "finishedHeading";
  return paymentMethod.warning ? "duplicateHeading" : "savedHeading";
}

/** The end of a session that had no bill. */
function WalletDone(): ReactNode {
  const t = useText();
  const { view, embedding } = useCheckout();
  const { modes, paymentMethod: method, setup, merchant } = view;
  const title = walletTitle(view);
  const isChoice = title === "selectedHeading";
  const isSaving = title === "savedHeading" || title === "duplicateHeading";
  return (
    <>
      <ResultHeader icon={<CheckIcon />} tone="success" title={t(title)}>
        {method && isChoice && <p>{t("selectedText", { merchant: merchant.name })}</p>}
        {method && isSaving && <p>{savedNotice(t, method)}</p>}
        {!embedding && !view.returnUrl && !view.agent && <p>{t("canClose")}</p>}
      </ResultHeader>
      {method && (isChoice || !modes.includes("WALLET")) && (
        <div className="rounded-card border border-line p-4">
          <MethodSummary method={method} />
        </div>
      )}
      {setup?.nextAction?.type === "VERIFY_WITH_MICRODEPOSITS" && setup.nextAction.url && (
        <VerifyAccountLink variant="secondary" url={setup.nextAction.url} />
      )}
    </>
  );
}

export function EndedScreen(): ReactNode {
  const { status, payment, bill, modes } = useCheckout().view;
  if (status === "COMPLETED" && payment && bill) return <Receipt payment={payment} bill={bill} />;
  return (
    <div className="flex flex-col gap-6">
      {status !== "COMPLETED" ? <Closed /> : modes.some(isPayingMode) ? <ReceiptGone /> : <WalletDone />}
      <ResultActions>
        <ExitButtons />
      </ResultActions>
    </div>
  );
}
