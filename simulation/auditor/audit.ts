import { Webhook } from "standardwebhooks";
import type { Books } from "./books";
import { type Breach, indexBy, paymentCases, refundCases, type Rule } from "./cases";
import { checkCaller, checkVoids } from "./console-rules";
import { checkPaymentEvents, checkRefundEvents, type ReportedOutcome } from "./event-rules";
import { checkPayment } from "./payment-rules";
import { checkComeBack, checkSessions } from "./session-rules";
import { checkNothingOverlooked, checkRefund, checkRefundsAfterDisputes } from "./refund-rules";

export interface Violation {
  rule: Rule;
  detail: string;
  /** The payment that it concerns, or else the credit or other record. */
  subject: string;
}

export interface Observations {
  merchants: { id: string; webhookSecret: string }[];
  replies?: ReportedOutcome[];
  /** The `merchantTransactionId` of each bill whose patient came back, with no fault in the way, and offered a good card. */
  cameBackTo?: string[];
}

function about(subject: string, breaches: Iterable<Breach>): Violation[] {
  return [...breaches].map(([rule, detail]) => ({ rule, detail, subject }));
}

/** What the processor or a merchant knows of, and the gateway has no row for. */
function unknownAtGateway(books: Books, replies: ReportedOutcome[]): Violation[] {
  const ids = new Set([...books.allocations, ...books.payments, ...books.refunds].map(({ id }) => id));
  const refundIds = new Set(books.refundAllocations.map((refundAllocation) => refundAllocation.processorRefundId));
  return [
    ...books.intents.filter(({ metadata }) => !ids.has(metadata.paymentAllocationId ?? "")),
    ...books.processorRefunds.filter(({ id, payment_intent }) => !payment_intent && !refundIds.has(id)),
    ...replies.filter(({ id }) => !ids.has(id)),
  ].flatMap(({ id }) => about(id, [["unknown-at-gateway", id]]));
}

function checkDeliveries(books: Books, { merchants }: Observations): Violation[] {
  const signers = new Map(merchants.map(({ id, webhookSecret }) => [id, new Webhook(webhookSecret)]));
  const eventsWithId = indexBy(books.events, (event) => event.id);
  const paymentOfRefund = new Map(books.refunds.map(({ id, paymentId }) => [id, paymentId]));
  const received = new Set<string>();
  const unknown = books.webhooks.flatMap(({ headers, body }) => {
    const id = headers["webhook-id"] ?? "";
    const [event] = eventsWithId(id);
    // Not `verify`, which refuses the times of a clock that has been moved.
    const signedAt = new Date(Number(headers["webhook-timestamp"]) * 1000);
    // The stored text leaves out the receipt's link, which is a credential.
    const asStored = body.replace(/"receiptUrl":"[^"]*"/, '"receiptUrl":null');
    const signature = event?.body === asStored && signers.get(event.merchantId)?.sign(id, signedAt, body);
    if (!signature || !headers["webhook-signature"]?.includes(signature))
      return about(event?.resourceId ?? id, [["webhook-unknown", `Webhook ${id} is no signed copy of a stored event`]]);
    received.add(id);
    return [];
  });
  const lost = books.events
    .filter(({ id }) => !received.has(id))
    .flatMap(({ id, name, resourceId }) =>
      about(paymentOfRefund.get(resourceId) ?? resourceId, [["webhook-lost", `${name} ${id} never arrived`]]),
    );
  return [...unknown, ...lost];
}

/** Every way in which the books disagree. Work in progress counts as one, so ask once things have settled. */
export function audit(books: Books, observations: Observations): Violation[] {
  const { replies = [] } = observations;
  const cameBackTo = new Set(observations.cameBackTo);
  const repliesAbout = indexBy(replies, (reply) => reply.id);
  const disputes = new Map(books.disputes.map(({ processorDisputeId, status }) => [processorDisputeId, status]));
  const [payments, refunds] = [paymentCases(books), refundCases(books)];
  const paymentsOf = indexBy(payments, (payment) => payment.source === "agent-console" && payment.customerId);
  const refundsOf = indexBy(refunds, (refund) => refund.paymentId);
  return [
    ...payments.flatMap((payment) =>
      about(payment.id, [
        ...checkPayment(payment),
        ...checkSessions(payment),
        ...checkCaller(payment, paymentsOf(payment.customerId)),
        ...checkVoids(payment, refundsOf(payment.id)),
        ...(cameBackTo.has(payment.merchantTransactionId) ? checkComeBack(payment) : []),
        ...checkNothingOverlooked(payment, disputes),
        ...checkRefundsAfterDisputes(payment),
        ...checkPaymentEvents(payment, repliesAbout(payment.id)),
      ]),
    ),
    ...refunds.flatMap((refund) =>
      about(refund.paymentId ?? refund.id, [
        ...checkRefund(refund),
        ...checkRefundEvents(refund, repliesAbout(refund.id)),
      ]),
    ),
    ...unknownAtGateway(books, replies),
    ...checkDeliveries(books, observations),
  ];
}
