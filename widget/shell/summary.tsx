import type { ReactNode } from "react";
import { cx } from "@/components/ui/cx";
import { formatMoney } from "@/components/ui/money";
import { useText } from "../messages/text";
import { type Bill, eligibleAmount } from "../session/payment-options";
import { LineItems } from "./line-items";
import { Row } from "./row";

export function HealthcareRows({ bill }: { bill: Bill }): ReactNode {
  const t = useText();
  const eligible = eligibleAmount(bill);
  if (!bill.healthcare || eligible === 0) return null;
  const { qualified, prescription, vision } = bill.healthcare;
  const parts = [
    [t("prescriptions"), prescription],
    [t("otherMedical"), qualified - prescription],
    [t("vision"), vision],
  ] as const;
  return (
    <>
      <Row label={t("healthcareEligible")}>{formatMoney(eligible)}</Row>
      {prescription + vision > 0 &&
        parts.map(
          ([label, cents]) =>
            cents > 0 && (
              <Row key={label} label={label} look="part">
                {formatMoney(cents)}
              </Row>
            ),
        )}
      {bill.amount > eligible && <Row label={t("notEligible")}>{formatMoney(bill.amount - eligible)}</Row>}
    </>
  );
}

/** The bill. In one column it is kept short, so that the ways to pay start on the first screenful. */
export function Summary({ bill, roomy }: { bill: Bill; roomy: boolean }): ReactNode {
  const t = useText();
  const eligible = eligibleAmount(bill);
  // The lines say more than the sums by kind do, so they take those sums' place.
  const showsSums = roomy && eligible > 0 && !bill.lineItems?.length;
  return (
    <section aria-label={t("orderSummary")} className={cx("mt-5", roomy && "lg:mt-10")}>
      <p className="font-medium text-muted">{t("amountDue")}</p>
      <p className="text-display tabular-nums">{formatMoney(bill.amount)}</p>
      {bill.description && <p className="mt-1 text-muted">{bill.description}</p>}
      {eligible > 0 && (
        <p className={cx("mt-1 text-sm text-muted", showsSums && "lg:hidden")}>
          {t("healthcareEligible")}: {formatMoney(eligible)}
        </p>
      )}
      <LineItems bill={bill} roomy={roomy} className={cx("mt-3", roomy && "lg:mt-8 lg:-mb-5")} />
      {roomy && (showsSums || bill.reference) && (
        <div className="mt-8 hidden border-t border-line pt-4 lg:block">
          {showsSums && (
            <dl className="mb-4 space-y-2.5 border-line not-last:border-b not-last:pb-4">
              <HealthcareRows bill={bill} />
            </dl>
          )}
          {bill.reference && (
            <p className="text-sm text-muted">
              {t("reference")}: {bill.reference}
            </p>
          )}
        </div>
      )}
    </section>
  );
}
