import type { Context } from "@/server/platform/context";
import { runStatement, type Transaction } from "@/server/platform/database";
import type { Merchant } from "../merchants/merchants";
import { currentAllocations, type Payment } from "./model";

/** Which e-mails a customer is owed. They are queued with the change that they tell of, and the worker sends them. */

/** A REQUESTED_RECEIPT is one that a shopper or an agent asked for in the checkout. */
export type ReceiptKind = "PAYMENT_RECEIPT" | "REFUND_RECEIPT" | "REQUESTED_RECEIPT";

/** What the outbox keeps of a receipt's e-mail. Its link is worked out when it is sent. */
export interface ReceiptFacts {
  attempt: number;
  amount: number;
  /** Left out for the language of the payment's checkout. */
  language?: string;
  /** Of the link that was asked for. */
  receiptSerial?: number | null;
}

export interface OwedEmail extends Pick<ReceiptFacts, "attempt" | "amount"> {
  /** The id of the first allocation or of the refund that it tells of, so that neither is told twice. */
  id: string;
  kind: ReceiptKind;
  paymentId: string;
  customerId: string;
  createdAt: Date;
}

/** What a receipt gives as the total: the cents that were taken, are held, or were asked of a bank. */
export function receiptCents(
  { outcome }: Payment,
  part: Pick<Payment, "amount" | "authorizedAmount" | "capturedAmount">,
): number {
  if (outcome === "COMPLETED") return part.capturedAmount;
  return outcome === "AUTHORIZED" ? part.authorizedAmount : part.amount;
}

/** A card's e-mail waits for the capture. A debit's goes when it starts, whatever the setting, with the authorization. */
export function emailAfterPayment(
  ctx: Context,
  merchant: Merchant,
  before: Payment | null,
  payment: Payment,
): OwedEmail | null {
  const isCharged = (each: Payment | null): boolean => each?.outcome === "ACCEPTED" || each?.outcome === "COMPLETED";
  if (!ctx.settings.mail || !isCharged(payment) || isCharged(before)) return null;
  const [first] = currentAllocations(payment);
  if (!first || !(merchant.emailReceipts || first.consent)) return null;
  const { id: paymentId, attempt, customerId, updatedAt: createdAt } = payment;
  const amount = receiptCents(payment, payment);
  return { id: first.id, kind: "PAYMENT_RECEIPT", amount, paymentId, attempt, customerId, createdAt };
}

/** An INSERT of the `OwedEmail`s in the JSON `parameter`, for those customers who have an address. */
export function queueEmailsSql(parameter: string, condition = "true"): string {
  return `
    INSERT INTO messages (id, kind, channel, recipient, "customerId", "paymentId", facts, "nextCheckAt", "createdAt")
    SELECT o.id, o.kind, 'EMAIL', c.email, o."customerId", o."paymentId",
      jsonb_build_object('attempt', o.attempt, 'amount', o.amount), o."createdAt", o."createdAt"
    FROM jsonb_to_recordset(${parameter}::text::jsonb) AS o(
      id uuid, "paymentId" uuid, attempt int, kind text, amount int, "customerId" uuid, "createdAt" timestamptz
    )
    CROSS JOIN LATERAL (SELECT email FROM customers WHERE id = o."customerId" LIMIT 1) c
    WHERE c.email IS NOT NULL AND ${condition}
    ON CONFLICT (id) DO NOTHING`;
}

const QUEUE_EMAILS = { name: "queue-receipt-emails", text: queueEmailsSql("$1") };

export async function queueRefundEmail(
  ctx: Context,
  tx: Transaction,
  merchant: Merchant,
  { id: paymentId, attempt, customerId }: Payment,
  refund: Pick<OwedEmail, "id" | "amount" | "createdAt">,
): Promise<void> {
  if (!ctx.settings.mail || !merchant.emailReceipts || refund.amount === 0) return;
  const owed: OwedEmail = { ...refund, kind: "REFUND_RECEIPT", paymentId, attempt, customerId };
  await runStatement(tx, QUEUE_EMAILS, [JSON.stringify([owed])]);
}
