import type { ReactNode } from "react";
import { CheckIcon, ClockIcon, CloseIcon, ErrorIcon } from "@/components/ui/icons";
import type { CheckoutView } from "@/server/checkout/views/checkout-view";
import { declineMessage } from "../messages/decline-codes";
import { useText } from "../messages/text";
import type { PlainKey } from "../messages/translate";
import { methodName } from "../methods/describe";
import { MethodSummary } from "../methods/method-summary";
import { savedNotice } from "../methods/notices";
import { useCheckout } from "../session/checkout-context";
import { ResultHeader } from "./result-header";
import { Receipt } from "./receipt";
import { VerifyAccountLink } from "./verify-account-link";
import { ResultActions, ExitButtons } from "./exit-buttons";

const CLOSED = {
  FAILED: { icon: <ErrorIcon />, tone: "danger", title: "failedHeading" },
  EXPIRED: { icon: <ClockIcon />, tone: "neutral", title: "expiredHeading" },
  CANCELED: { icon: <CloseIcon />, tone: "neutral", title: "canceledHeading" },
} as const;

function LastDecline(): ReactNode {
  const t = useText();
  const { payment, setup } = useCheckout().view;
  const failed = payment?.paymentAllocations?.find(({ error }) => error);
  if (failed?.error) {
    const { paymentMethod: method, error } = failed;
    return (
      <p>{`${t("methodFailed", { method: methodName(t, method) })}. ${t(declineMessage(error.errorDetails, method.type))}`}</p>
    );
  }
  return setup?.error && <p>{t(declineMessage(setup.error.errorDetails, setup.paymentMethodType))}</p>;
}

function Closed(): ReactNode {
  const t = useText();
  const { status, bill, merchant } = useCheckout().view;
  const failed = status === "FAILED";
  const { title, ...look } = CLOSED[failed || status === "EXPIRED" ? status : "CANCELED"];
  return (
    <ResultHeader {...look} title={t(failed && !bill ? "failedSaveHeading" : title)}>
      {failed && <LastDecline />}
      {bill && <p>{t("nothingCharged")}</p>}
      <p>
        {failed && t("noTriesLeft")} {t("askForNewLink", { merchant: merchant.name })}
      </p>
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
  const { status, payment, bill } = useCheckout().view;
  if (status === "COMPLETED" && payment && bill) return <Receipt payment={payment} bill={bill} />;
  return (
    <div className="flex flex-col gap-6">
      {status === "COMPLETED" ? <WalletDone /> : <Closed />}
      <ResultActions>
        <ExitButtons />
      </ResultActions>
    </div>
  );
}
