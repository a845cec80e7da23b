import Link from "next/link";
import type { ReactNode } from "react";
import { MANAGERS } from "@/server/staff/roles";
import { calendarDay } from "../../staff/bill-state";
import { CopyableId, CopyButton } from "../../staff/copy-button";
import { useHasRole } from "../../staff/session";
import { Time } from "../../staff/time";
import { Card } from "../../ui/card";
import { ExternalLink } from "../../ui/external-link";
import { formatMoney } from "../../ui/money";
import { formatPhone } from "../../ui/phone";
import { CustomerLink } from "../records/labels";
import { FactsCard, Metadata } from "../records/layout";
import { Fact, Facts } from "../shell/facts";
import { Muted } from "../shell/form-parts";
import type { Bill } from "./bill";

function WaysToPay({ link, hasDateOfBirth }: { link: NonNullable<Bill["link"]>; hasDateOfBirth: boolean }): ReactNode {
  return (
    <Card title="Link and code">
      <Facts>
        <Fact label="Link">
          <ExternalLink href={link.payUrl} className="link">
            Open the patient’s page
          </ExternalLink>{" "}
          <CopyButton text={link.payUrl} label="bill’s link" />
        </Fact>
        <Fact label={`Code, for ${new URL(link.payUrl).host}/pay`}>
          <CopyableId value={link.code} label="statement code" />
        </Fact>
      </Facts>
      <p className="mt-3 text-xs text-muted">
        Give these only to the patient. Whoever has one can see the amounts and pay
        {hasDateOfBirth ? ", and with the date of birth, see the rest." : "."}
      </p>
    </Card>
  );
}

function birthText({ dateOfBirth, hasDateOfBirth }: Bill): ReactNode {
  if (dateOfBirth) return calendarDay(dateOfBirth);
  return hasDateOfBirth ? "On file" : <Muted>None, so their page shows only amounts</Muted>;
}

function consentText({ optedOut, textConsent }: Bill): string {
  if (optedOut.text) return "Replied STOP, so gets no texts";
  return textConsent ? "Agreed to texts" : "No consent to texts";
}

export function BillFacts({ bill }: { bill: Bill }): ReactNode {
  const { id, link, customer, phone, eligibleAmount, eligibleUsed, minimumPayment } = bill;
  const isManager = useHasRole(MANAGERS);
  return (
    <>
      {link && <WaysToPay link={link} hasDateOfBirth={bill.hasDateOfBirth} />}
      <FactsCard title="Patient">
        <Fact label="Name">
          <CustomerLink person={customer} />
        </Fact>
        <Fact label="Date of birth">{!bill.isAnonymized && birthText(bill)}</Fact>
        <Fact label="E-mail">
          {customer.email && (
            <>
              {customer.email} {bill.optedOut.email && <Muted>· Unsubscribed</Muted>}
            </>
          )}
        </Fact>
        <Fact label="Phone">
          {phone && (
            <>
              {formatPhone(phone)} <Muted>· {consentText(bill)}</Muted>
            </>
          )}
        </Fact>
        <Fact label="Language">{bill.preferredLanguage === "es" ? "Spanish" : "English"}</Fact>
      </FactsCard>
      <FactsCard title="Details">
        <Fact label="For">{bill.description && <bdi>{bill.description}</bdi>}</Fact>
        <Fact label="Date of service">{bill.serviceDate && <bdi>{bill.serviceDate}</bdi>}</Fact>
        <Fact label="HSA/FSA eligible">
          {eligibleAmount !== null &&
            `${formatMoney(eligibleAmount)}${eligibleUsed > 0 ? `, of which ${formatMoney(eligibleUsed)} is used` : ""}`}
        </Fact>
        <Fact label="Smallest part payment">{minimumPayment !== null && formatMoney(minimumPayment)}</Fact>
        <Fact label="Created">
          <Time value={bill.createdAt} />
        </Fact>
        <Fact label="Merchant">{bill.merchantName}</Fact>
        <Fact label="Bill id">
          <CopyableId value={id} label="bill id" />
        </Fact>
        <Fact label="History">
          {isManager && (
            <Link href={`/admin/audit?q=${id}&kind=CHANGES`} prefetch={false} className="link">
              Changes by staff
            </Link>
          )}
        </Fact>
      </FactsCard>
      <Metadata pairs={bill.metadata} />
    </>
  );
}
