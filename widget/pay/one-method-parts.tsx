import type { ReactNode } from "react";
import { Alert } from "@/components/ui/alert";
import { Button } from "@/components/ui/button";
import { TwoCardsIcon } from "@/components/ui/icons";
import { useText } from "../messages/text";
import { useCheckout } from "../session/checkout-context";
import { type Bill, digitalWallets, eligibleAmount } from "../session/payment-options";
import { MainButton } from "../shell/form";
import { ExpressButtons } from "./express-buttons";
import { HealthcareLimit, HealthcareOffer } from "./healthcare-offer";
import { PayButton } from "./pay-button";
import { healthcareShare, limitsHealthcareCard, offersSplit } from "./split-plans";
import type { PayForm } from "./use-pay-form";

/** What stands above and below the form while one method pays. */

interface Props {
  bill: Bill;
  form: PayForm;
}

export function OtherWaysToPay({ bill, form, hasForm }: Props & { hasForm: boolean }): ReactNode {
  const t = useText();
  const { view } = useCheckout();
  const share = healthcareShare(view, bill);
  const hasExpress = Object.values(digitalWallets(view)).some(Boolean);
  return (
    <>
      {share !== null && (
        <HealthcareOffer
          title={t("useHealthcareCard")}
          share={share}
          total={bill.amount}
          onClick={form.openHealthcareSplit}
        />
      )}
      {hasExpress && (
        <ExpressButtons
          // A wallet's sheet keeps the amount that it began with, and a patient's bill can change it.
          key={bill.amount}
          amount={bill.amount}
          alone={!hasForm}
          onToken={(paymentMethod) => form.payInFull({ paymentMethod })}
        />
      )}
      {!hasForm && !hasExpress && <Alert tone="warning">{t("noWayToPay", { merchant: view.merchant.name })}</Alert>}
    </>
  );
}

export function OneMethodActions({ bill, form }: Props): ReactNode {
  const t = useText();
  const { view, busy } = useCheckout();
  const hasOffer = healthcareShare(view, bill) !== null;
  const lacksOffer = !hasOffer && !form.isDebit && limitsHealthcareCard(bill) && eligibleAmount(bill) > 0;
  const goesOn = form.isDebit || (form.needsOtherCard && hasOffer);
  return (
    <>
      {(form.needsOtherCard || lacksOffer) && <HealthcareLimit bill={bill} />}
      <div className="flex flex-col gap-3">
        {goesOn ? <MainButton>{t("continue")}</MainButton> : <PayButton amount={bill.amount} />}
        {offersSplit(view, bill) && (
          <Button variant="secondary" size="lg" onClick={() => !busy && form.openSplit()}>
            <TwoCardsIcon />
            {t("split")}
          </Button>
        )}
      </div>
    </>
  );
}
