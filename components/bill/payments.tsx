import type { ReactNode } from "react";
import type { ShownPayment } from "@/server/bills/patient/payments";
import { BILL_TEXTS } from "@/server/bills/patient/texts";
import type { BillPageView } from "@/server/bills/patient/view";
import { Alert } from "../ui/alert";
import { Badge } from "../ui/badge";
import { BaseInput } from "../ui/base-controls";
import { Button, ButtonLink } from "../ui/button";
import { MailIcon } from "../ui/icons";
import { formatMoney } from "../ui/money";
import { Panel, PANEL_HEADING, PatientForm } from "./frame";

const TONES = { PAID: "success", PENDING: "info", RETURNED: "danger", REFUNDED: "neutral" } as const;

function PaymentRow({ view: { language, path }, payment }: { view: BillPageView; payment: ShownPayment }): ReactNode {
  const t = BILL_TEXTS[language];
  const { id, date, amount, refundedAmount, returnedAmount, state, methods, receiptUrl, canEmailReceipt } = payment;
  const notes = [
    ...methods,
    ...(state === "PAID" && refundedAmount > 0 ? [t.refunded(formatMoney(refundedAmount))] : []),
    ...(state !== "RETURNED" && returnedAmount > 0 ? [t.returnedPart(formatMoney(returnedAmount))] : []),
    ...(state === "RETURNED" ? [t.returnedText] : []),
  ];
  const action = { variant: "secondary", className: "mt-2.5 print:hidden", "aria-describedby": `paid-${id}` } as const;
  return (
    <li className="py-3.5 last:pb-0">
      <p id={`paid-${id}`} className="flex justify-between gap-4">
        <span className="flex min-w-0 flex-wrap items-center gap-x-2">
          {date} <Badge tone={TONES[state]}>{t.paymentStates[state]}</Badge>
        </span>
        <span className="shrink-0 font-medium tabular-nums">{formatMoney(amount)}</span>
      </p>
      <p className="text-sm whitespace-pre-line text-muted">{notes.join("\n")}</p>
      {receiptUrl && (
        <ButtonLink {...action} href={receiptUrl}>
          {t.viewReceipt}
        </ButtonLink>
      )}
      {canEmailReceipt && (
        <PatientForm action={`${path}/receipt`} language={language}>
          <BaseInput type="hidden" name="payment" value={id} />
          <Button {...action} type="submit">
            <MailIcon className="size-4" />
            {t.emailReceipt}
          </Button>
        </PatientForm>
      )}
    </li>
  );
}

export function Payments({ view, notice }: { view: BillPageView; notice: string | undefined }): ReactNode {
  const t = BILL_TEXTS[view.language];
  if (view.payments.length === 0) return null;
  return (
    <Panel id="payments" className="scroll-mt-4">
      <h2 className={PANEL_HEADING}>{t.payments}</h2>
      {notice === "receipt-sent" && (
        <Alert tone="success" className="mt-3">
          {t.receiptSent}
        </Alert>
      )}
      {notice === "receipt-used-up" && (
        <Alert tone="warning" className="mt-3">
          {t.receiptUsedUp}
        </Alert>
      )}
      <ul className="divide-y divide-line">
        {view.payments.map((payment) => (
          <PaymentRow key={payment.id} view={view} payment={payment} />
        ))}
      </ul>
    </Panel>
  );
}
