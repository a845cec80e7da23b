import { authorizationOf, type Fact, methodName, type ReceiptContent } from "@/server/checkout/receipts/content";
import { RECEIPT_TEXTS } from "@/server/checkout/receipts/texts";
import { merchantById } from "@/server/core/merchants/merchants";
import { timeZoneOf } from "@/server/core/merchants/time-zone";
import type { Allocation, Payment } from "@/server/core/payments/model";
import { loadPayment } from "@/server/core/payments/repository";
import { callerNumberOf } from "@/server/core/wallet/consent-facts";
import type { CardChecks } from "@/server/outside/processor/disputes";
import type { Context } from "@/server/platform/context";
import { fromJson } from "@/server/platform/database";
import { formatDollars } from "@/server/platform/money";
import { orNotFound } from "@/server/platform/problems";
import { humanize } from "../lists/labels";
import type { DisputeRow } from "./list";

/**
 * What Tandem can tell a bank about a disputed charge. It is listed fact by fact, and never cut down from the patient's
 * receipt, so that no line, description, health amount or patient's name can reach the processor.
 */
export interface PaymentRecord {
  receipt: ReceiptContent;
  /** A start for the manager's words. */
  suggestedText: string;
  holderName: string | null;
  ipAddress: string | null;
}

const WAYS_TO_PAY = {
  SHOPPER: "online, in the merchant’s checkout",
  LINK: "online, through a link that the merchant sent",
  AGENT: "by phone, with the merchant’s staff",
  MERCHANT: "through the merchant’s billing system",
};

const CHECK_RESULTS: Partial<Record<string, string>> = { pass: "Matched", fail: "Did not match" };

async function payerAddressOf(ctx: Context, payment: Payment, allocation: Allocation): Promise<string | null> {
  const session = await ctx.db.checkoutSession.findFirst({
    where: { customerId: payment.customerId, paymentId: payment.id, attempts: { has: allocation.attempt } },
    select: { payerAddress: true },
  });
  return allocation.consent?.collectionDetails.web?.ipAddress ?? session?.payerAddress ?? null;
}

/** Where the checkout showed its own text, the merchant's is left out, since it may say what the bill was for. */
function bareAuthorization(timeZone: string, allocation: Allocation): ReceiptContent["authorization"] {
  const authorization = authorizationOf(timeZone, allocation, "en");
  return authorization && { ...authorization, text: allocation.consent?.authorizationText ?? authorization.text };
}

function factsOf(pairs: Record<string, string | null | undefined>): Fact[] {
  return Object.entries(pairs).flatMap(([label, value]) => (value ? [{ label, value }] : []));
}

export async function paymentRecordOf(ctx: Context, dispute: DisputeRow): Promise<PaymentRecord> {
  const [payment, merchant, refunds] = await Promise.all([
    loadPayment(ctx.pool, dispute.paymentId),
    merchantById(ctx, dispute.merchantId),
    ctx.db.refundAllocation.findMany({
      where: { allocationId: dispute.allocationId, status: "COMPLETED" },
      select: { amount: true, refund: { select: { createdAt: true } } },
      orderBy: { id: "asc" },
    }),
  ]);
  const allocation = orNotFound(
    payment.allocations.find(({ id }) => id === dispute.allocationId),
    "dispute",
  );
  const timeZone = timeZoneOf(ctx, merchant);
  const day = (date: Date): string => date.toLocaleDateString("en-US", { dateStyle: "long", timeZone });
  const time = allocation.createdAt.toLocaleTimeString("en-US", { timeStyle: "long", timeZone }).replace(/\s/g, " ");
  const { holderName } = allocation.method;
  const ipAddress = await payerAddressOf(ctx, payment, allocation);
  const checks = fromJson<CardChecks | null>(dispute.cardChecks);
  const method = methodName(RECEIPT_TEXTS.en, allocation);
  const amount = formatDollars(allocation.capturedAmount);
  const way = payment.payer && WAYS_TO_PAY[payment.payer];
  const refunded = refunds.map((each) => `${formatDollars(each.amount)} on ${day(each.refund.createdAt)}`).join(", ");
  const sentences = [
    `On ${day(allocation.createdAt)}, ${merchant.name} was paid ${amount} with the ${method.replace(/^(Card|Bank)/, (word) => word.toLowerCase())}.`,
    way && `The payment was made ${way}${ipAddress ? `, from the IP address ${ipAddress}` : ""}.`,
    checks?.threeDSecure === "authenticated" && "The cardholder passed their bank’s 3-D Secure check.",
    checks?.securityCode === "pass" && "The card’s security code matched.",
    checks?.postalCode === "pass" && "The billing ZIP code matched.",
    allocation.consent &&
      `The account holder authorized the debit on ${day(new Date(allocation.consent.collectionTimestamp))}.`,
    refunded && `We refunded ${refunded}.`,
    "The receipt is attached.",
  ];
  return {
    holderName,
    ipAddress,
    suggestedText: sentences.filter(Boolean).join(" "),
    receipt: {
      language: "en",
      title: "Receipt",
      fileName: "receipt",
      merchant: merchant.name,
      contact: [...(merchant.address?.split("\n") ?? []), merchant.phone ?? ""].filter(Boolean),
      status: "Paid",
      tone: "success",
      facts: factsOf({
        Amount: amount,
        Date: `${day(allocation.createdAt)}, ${time}`,
        "Paid with": method,
        "Name given": holderName,
        "Billing ZIP code": allocation.method.zipCode,
        "How it was paid": way && way.charAt(0).toUpperCase() + way.slice(1),
        "IP address": ipAddress,
        "Caller’s number": allocation.consent && callerNumberOf(allocation.consent),
        "3-D Secure": checks && (checks.threeDSecure ? humanize(checks.threeDSecure) : "Not used"),
        "Security code check": CHECK_RESULTS[checks?.securityCode ?? ""],
        "ZIP code check": CHECK_RESULTS[checks?.postalCode ?? ""],
        Refunded: refunded,
        Confirmation: payment.id,
      }),
      sections: [],
      authorization: bareAuthorization(timeZone, allocation),
      linkEndsOn: "",
    },
  };
}
