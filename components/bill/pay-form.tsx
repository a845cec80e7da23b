import type { ReactNode } from "react";
import { readPartPayment } from "@/server/bills/patient/amount";
import { BILL_TEXTS } from "@/server/bills/patient/texts";
import type { BillPageView, Offer } from "@/server/bills/patient/view";
import { AmountField } from "../ui/amount-field";
import { BaseInput } from "../ui/base-controls";
import { Button } from "../ui/button";
import { BankIcon, CardIcon, TwoCardsIcon } from "../ui/icons";
import { formatMoney } from "../ui/money";
import { RadioCard, RadioCards } from "../ui/radio-cards";
import { Panel, PANEL_HEADING, PatientForm } from "./frame";

/* oxlint-disable jsx-a11y/no-autofocus -- After a failed try, focus is what makes a screen reader say the error. */

const WAY_ICONS = { cards: CardIcon, split: TwoCardsIcon, bank: BankIcon };

/** The amount's field shows only while its choice is the chosen one, which takes no script. */
const HIDES_UNCHOSEN_FIELD = "[&_label:has(>input:not(:checked))+div]:hidden";

interface PayFormProps {
  view: BillPageView;
  offer: Offer;
  /** The amount that was last typed was refused. */
  hasFailed: boolean;
}

export function PayForm({ view, offer, hasFailed }: PayFormProps): ReactNode {
  const { language, path, balance, typed } = view;
  const { part, minimumCharge, eligible, ways } = offer;
  const t = BILL_TEXTS[language];
  // A minimum of one cent is no rule.
  const rules = [
    part && part.min > 1 && t.minimumRule(formatMoney(part.min)),
    minimumCharge > 1 ? t.restRule(formatMoney(minimumCharge)) : t.restLater,
  ];
  return (
    <Panel className="print:hidden">
      <PatientForm action={`${path}/pay`} language={language} className="flex flex-col gap-4">
        <BaseInput type="hidden" name="balance" value={balance} />
        <h2 className={PANEL_HEADING}>{part ? t.payHeading : t.payWholeHeading}</h2>
        {part && (
          <RadioCards legend={t.payHeading} hideLegend className={HIDES_UNCHOSEN_FIELD}>
            <RadioCard
              name="choice"
              value="all"
              label={t.payAll}
              description={formatMoney(balance)}
              defaultChecked={!hasFailed}
            />
            <RadioCard name="choice" value="part" label={t.payOther} defaultChecked={hasFailed}>
              <AmountField
                label={t.amountLabel}
                name="amount"
                size="lg"
                autoFocus={hasFailed}
                defaultValue={hasFailed ? typed : ""}
                hint={rules.filter(Boolean).join(" ")}
                error={hasFailed ? readPartPayment(t, typed, balance, offer).error : null}
              />
            </RadioCard>
          </RadioCards>
        )}
        {eligible > 0 && <p className="text-sm text-muted">{t.eligibleLeft(formatMoney(eligible))}</p>}
        <Button type="submit" size="lg">
          {t.paySubmit}
        </Button>
      </PatientForm>
      <ul className="mt-4 flex flex-wrap justify-center gap-x-4 gap-y-1.5 text-sm text-muted empty:hidden">
        {ways.map((way) => {
          const WayIcon = WAY_ICONS[way];
          return (
            <li key={way} className="flex items-center gap-1.5">
              <WayIcon className="size-4" />
              {t.payWays[way]}
            </li>
          );
        })}
      </ul>
    </Panel>
  );
}
