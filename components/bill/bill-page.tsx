import type { ReactNode } from "react";
import { addressOf } from "@/server/bills/patient/form-replies";
import { BILL_TEXTS } from "@/server/bills/patient/texts";
import type { BillPageView } from "@/server/bills/patient/view";
import { Entries, Facts } from "../receipt/entries";
import { Alert } from "../ui/alert";
import { Button, ButtonLink } from "../ui/button";
import { CheckIcon, ClockIcon, LockIcon } from "../ui/icons";
import { formatMoney } from "../ui/money";
import { EmptyState } from "../ui/states";
import { BirthDateForm } from "./birth-date-form";
import { Frame, Panel, PANEL_HEADING, PatientForm } from "./frame";
import { PayForm } from "./pay-form";
import { Payments } from "./payments";

interface Props {
  view: BillPageView;
}

function Headline({ view }: Props): ReactNode {
  const { language, isPaid, balance, pendingAmount, overpaidAmount, biller, details, unfinished } = view;
  const t = BILL_TEXTS[language];
  const underWay = pendingAmount - (view.unverifiedDebit?.amount ?? 0);
  const pending = underWay > 0 && !unfinished && t.pendingText(formatMoney(underWay));
  if (balance === 0)
    return (
      <div className="-my-6">
        <EmptyState
          heading="h1"
          icon={isPaid ? <CheckIcon /> : <ClockIcon />}
          tone={isPaid ? "success" : "info"}
          title={isPaid ? t.paidInFull : view.unverifiedDebit ? t.waitingHeading : t.pendingHeading}
        >
          <p>{isPaid ? t.paidText : pending}</p>
          {overpaidAmount > 0 && <p>{t.overpaid(formatMoney(overpaidAmount), biller.name)}</p>}
        </EmptyState>
      </div>
    );
  return (
    <>
      <h1>
        <span className="block font-medium text-muted">{t.amountDue}</span>{" "}
        <span className="block text-display tabular-nums">{formatMoney(balance)}</span>
      </h1>
      {details?.due && <p className="mt-1 text-muted">{details.due}</p>}
      {pending && (
        <Alert className="mt-4 text-sm" role={undefined}>
          {pending}
        </Alert>
      )}
    </>
  );
}

function UnverifiedDebit({ view: { language, unverifiedDebit, asksBirthDate, biller } }: Props): ReactNode {
  if (!unverifiedDebit) return null;
  const t = BILL_TEXTS[language];
  return (
    <Alert tone="warning" title={t.unverifiedHeading}>
      <p>{t.unverifiedText(formatMoney(unverifiedDebit.amount))}</p>
      {unverifiedDebit.url ? (
        <a href={unverifiedDebit.url} rel="noreferrer" className="link inline-block py-1">
          {t.verifyAccount}
        </a>
      ) : (
        <p>{asksBirthDate ? t.verifyAfterBirthDate : t.verifyElsewhere(biller.name)}</p>
      )}
    </Alert>
  );
}

function Details({ view: { language, path, details, totals, asksBirthDate } }: Props): ReactNode {
  const t = BILL_TEXTS[language];
  return (
    <Panel>
      <h2 className={PANEL_HEADING}>{details ? t.details : t.summary}</h2>
      {details?.description && (
        <p dir="auto" className="mt-1 whitespace-pre-line text-muted">
          {details.description}
        </p>
      )}
      <Entries entries={details?.lines ?? []} isNarrow className="mt-2 border-b border-line pb-2" />
      <Entries entries={totals} className="mt-2 -mb-1.5" />
      {asksBirthDate && (
        <ButtonLink variant="secondary" href={addressOf({ path, language })} className="mt-4 w-full print:hidden">
          <LockIcon className="size-4" />
          {t.seeDetails}
        </ButtonLink>
      )}
    </Panel>
  );
}

function problemOf({ language, balance, biller, offer }: BillPageView, notice: string | undefined): string | null {
  const t = BILL_TEXTS[language];
  if (notice === "unavailable") return t.unavailable;
  if (notice === "balance-changed" || (notice === "amount" && !offer?.part))
    return t.balanceChanged(formatMoney(balance));
  if (notice === "too-many-tries") return t.tooManyTries(biller.name);
  return notice === "cannot-pay" || (balance > 0 && !offer) ? t.cannotPay(biller.name) : null;
}

interface BillPageProps extends Props {
  /** What the last form came to. */
  notice: string | undefined;
  skipsBirthDate: boolean;
}

export function BillPage({ view, notice, skipsBirthDate }: BillPageProps): ReactNode {
  const { language, path, biller, details, offer, unfinished, asksBirthDate } = view;
  const t = BILL_TEXTS[language];
  const showsCheck = asksBirthDate && !skipsBirthDate;
  const problem = problemOf(view, notice);
  return (
    <Frame language={language} here={{ path, unseen: skipsBirthDate }} biller={biller}>
      {problem && (
        <Alert tone="warning" role="alert">
          {problem}
        </Alert>
      )}
      {unfinished && (
        <Alert tone="warning">
          <p>{t.unfinished(formatMoney(unfinished.amount))}</p>
          <a href={unfinished.path} className="link inline-block py-1">
            {t.resume}
          </a>
        </Alert>
      )}
      <UnverifiedDebit view={view} />
      <Panel>
        <Headline view={view} />
        {details && (
          <div className="mt-4 border-t border-line">
            <Facts facts={details.facts} />
          </div>
        )}
      </Panel>
      {showsCheck && <BirthDateForm view={view} hasFailed={notice === "birth-date"} />}
      {!showsCheck && offer && <PayForm view={view} offer={offer} hasFailed={notice === "amount"} />}
      {view.notice && (
        <p role="note" lang={view.notice.language} className="rounded-card bg-sunken p-4 text-sm whitespace-pre-line">
          {view.notice.text}
        </p>
      )}
      {!showsCheck && <Details view={view} />}
      {!showsCheck && <Payments view={view} notice={notice} />}
      {details && (
        <PatientForm action={`${path}/hide`} language={language} className="text-center print:hidden">
          <Button type="submit" variant="quiet">
            {t.hideDetails}
          </Button>
        </PatientForm>
      )}
    </Frame>
  );
}
