import type { ReactNode } from "react";
import { CHANNELS, humanize } from "@/server/backoffice/lists/labels";
import type { Consent } from "@/server/core/wallet/consent";
import { agreedText, callerNumberOf } from "@/server/core/wallet/consent-facts";
import { CopyableId } from "../../staff/copy-button";
import { Time } from "../../staff/time";
import { Badge } from "../../ui/badge";
import { agentName, FactsCard, Metadata } from "../records/layout";
import { CustomerLink, RecordLink } from "../records/labels";
import { Fact } from "../shell/facts";
import { healthcareText } from "./allocations";
import { currentAllocations, type Payment } from "./payment";
import { ReceiptCard } from "./receipt-card";

const COLLECTED = { WEB: "Online (WEB)", TEL: "By phone (TEL)", PPD: "In writing (PPD)" };

function ConsentFacts({ consent }: { consent: Consent }): ReactNode {
  const { type, web } = consent.collectionDetails;
  return (
    <FactsCard title="Consent to the debit">
      <Fact label="Given">{COLLECTED[type]}</Fact>
      <Fact label="At">
        <Time value={consent.collectionTimestamp} seconds />
      </Fact>
      <Fact label="Text">{agreedText(consent)}</Fact>
      <Fact label="Consent id">{consent.merchantConsentId}</Fact>
      <Fact label="IP address">{web?.ipAddress}</Fact>
      <Fact label="Browser">{web?.userAgent}</Fact>
      <Fact label="Caller’s number">{callerNumberOf(consent)}</Fact>
    </FactsCard>
  );
}

export function PaymentFacts({ payment }: { payment: Payment }): ReactNode {
  const { customer, healthcare, cancellationReason } = payment;
  const [allocation] = currentAllocations(payment);
  return (
    <>
      <FactsCard title="Details">
        <Fact label="Customer">
          <CustomerLink person={customer} onCard={allocation?.method.holderName} />{" "}
          {customer.guest && <Badge>Guest</Badge>}
        </Fact>
        <Fact label="E-mail">{customer.email}</Fact>
        <Fact label="Bill">
          {payment.billId && (
            <RecordLink to="bills" id={payment.billId}>
              <bdi>{payment.billReference}</bdi>
            </RecordLink>
          )}
        </Fact>
        <Fact label="Description">{payment.description}</Fact>
        <Fact label="Healthcare amounts">{healthcare && healthcareText(healthcare)}</Fact>
        <Fact label="Channel">{CHANNELS[payment.reportedChannel]}</Fact>
        <Fact label="Agent">{agentName(payment.agent)}</Fact>
        <Fact label="Cancelled because">{cancellationReason && humanize(cancellationReason)}</Fact>
        <Fact label="Note">{payment.cancellationMessage}</Fact>
        <Fact label="Merchant">{payment.merchantName}</Fact>
        <Fact label="Connected account">{payment.connectedAccountId}</Fact>
        <Fact label="Statement suffix">{payment.statementDescriptorSuffix}</Fact>
        <Fact label="Source">{payment.source}</Fact>
        <Fact label="Reference">{payment.reference}</Fact>
        <Fact label="Transaction id">
          <CopyableId value={payment.merchantTransactionId} label="transaction id" />
        </Fact>
        <Fact label="Payment id">
          <CopyableId value={payment.id} label="payment id" />
        </Fact>
      </FactsCard>
      {payment.receiptUrl && <ReceiptCard paymentId={payment.id} url={payment.receiptUrl} />}
      {allocation?.consent && <ConsentFacts consent={allocation.consent} />}
      <Metadata pairs={payment.metadata} />
    </>
  );
}
