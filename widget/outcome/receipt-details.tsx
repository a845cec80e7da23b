import type { ReactNode } from "react";
import { BrandMark } from "@/components/ui/brand-mark";
import { formatMoney } from "@/components/ui/money";
import type { AllocationView, PaymentView } from "@/server/core/payments/view";
import { useText } from "../messages/text";
import { brandMarkOf, methodName, walletName } from "../methods/describe";
import { useCheckout } from "../session/checkout-context";
import { type Bill, eligibleAmount } from "../session/payment-options";
import { Row } from "../shell/row";
import { HealthcareRows } from "../shell/summary";
import { receiptCents, paidAt, type ReceiptStatus } from "./receipt-status";

function AllocationRow({
  allocation,
  receiptStatus,
}: {
  allocation: AllocationView;
  receiptStatus: ReceiptStatus;
}): ReactNode {
  const t = useText();
  const { paymentMethod: method, paymentDetails } = allocation;
  const cents = receiptCents(receiptStatus, allocation);
  const healthcare = paymentDetails?.healthcare;
  const eligible = Math.min(cents, (healthcare?.iias?.qualifiedAmount ?? 0) + (healthcare?.visionAmount ?? 0));
  const notes = [walletName(method), eligible > 0 && `${t("healthcareEligible")}: ${formatMoney(eligible)}`].filter(
    Boolean,
  );
  return (
    <li className="flex items-center gap-3">
      <BrandMark brand={brandMarkOf(method)} className="w-9" />
      <div className="min-w-0 flex-1">
        <p>{methodName(t, method)}</p>
        {notes.length > 0 && <p className="text-sm text-muted">{notes.join(" · ")}</p>}
      </div>
      <p className="tabular-nums">{formatMoney(cents)}</p>
    </li>
  );
}

function Lines({ lines }: { lines: NonNullable<PaymentView["lineItems"]> }): ReactNode {
  const t = useText();
  return (
    <dl className="space-y-2 p-4 text-sm">
      {lines.map(({ id, description, amount, eligibleAmount: eligible }) => (
        <div key={id} className="flex justify-between gap-4">
          <dt className="min-w-0">
            <bdi>{description}</bdi>
            <span className="block text-muted">
              {eligible > 0 ? `${t("healthcareEligible")}: ${formatMoney(eligible)}` : t("notEligible")}
            </span>
          </dt>
          <dd className="tabular-nums">{formatMoney(amount)}</dd>
        </div>
      ))}
    </dl>
  );
}

function Facts({ payment }: { payment: PaymentView }): ReactNode {
  const t = useText();
  const { view, language } = useCheckout();
  const time = paidAt(payment);
  const shown = new Date(time).toLocaleString(`${language}-US`, {
    year: "numeric",
    month: "short",
    day: "numeric",
    hour: "numeric",
    minute: "2-digit",
    timeZone: view.timeZone,
    timeZoneName: "short",
  });
  return (
    <dl className="space-y-2 p-4 text-sm">
      <Row label={t("paidTo")}>{view.merchant.name}</Row>
      {view.customer.name && <Row label={t("receiptPayer")}>{view.customer.name}</Row>}
      {payment.description && <Row label={t("receiptFor")}>{payment.description}</Row>}
      <Row label={t("date")}>
        {/* The server's and the browser's date libraries can differ in a space or a comma. */}
        <time dateTime={time} suppressHydrationWarning>
          {shown}
        </time>
      </Row>
      {view.bill?.reference && <Row label={t("reference")}>{view.bill.reference}</Row>}
      <Row label={t("confirmation")}>{payment.id}</Row>
    </dl>
  );
}

export function ReceiptDetails({
  payment,
  bill,
  receiptStatus,
}: {
  payment: PaymentView;
  bill: Bill;
  receiptStatus: ReceiptStatus;
}): ReactNode {
  const t = useText();
  const total = receiptCents(receiptStatus, payment);
  const allocations = payment.paymentAllocations?.filter((allocation) => receiptCents(receiptStatus, allocation) > 0);
  return (
    <section aria-label={t("receipt")} className="divide-y divide-line rounded-card border border-line">
      <ul className="space-y-3 p-4">
        {allocations?.map((allocation) => (
          <AllocationRow key={allocation.id} allocation={allocation} receiptStatus={receiptStatus} />
        ))}
      </ul>
      <dl className="space-y-2 p-4">
        <Row
          label={t(receiptStatus === "paid" ? "totalPaid" : receiptStatus === "held" ? "totalHeld" : "totalPending")}
          look="strong"
        >
          {formatMoney(total)}
        </Row>
        {total < payment.amount && (
          <>
            <Row label={t("billTotal")}>{formatMoney(payment.amount)}</Row>
            <Row label={t("notPaid")}>{formatMoney(payment.amount - total)}</Row>
          </>
        )}
        {payment.refundedAmount > 0 && <Row label={t("refunded")}>{formatMoney(payment.refundedAmount)}</Row>}
      </dl>
      {payment.lineItems && <Lines lines={payment.lineItems} />}
      {eligibleAmount(bill) > 0 && (
        <dl className="space-y-2 p-4 text-sm">
          <HealthcareRows bill={bill} />
        </dl>
      )}
      <Facts payment={payment} />
    </section>
  );
}
