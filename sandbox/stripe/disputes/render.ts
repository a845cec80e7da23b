import type Stripe from "stripe";
import { renderTransaction } from "../balances/render";
import type { Account } from "../core/account";
import type { DisputeRecord } from "../core/records";
import { isInquiry, isRefundableDuring } from "./lifecycle";

export const EVIDENCE_FIELDS = [
  "access_activity_log",
  "billing_address",
  "cancellation_policy",
  "cancellation_policy_disclosure",
  "cancellation_rebuttal",
  "customer_communication",
  "customer_email_address",
  "customer_name",
  "customer_purchase_ip",
  "customer_signature",
  "duplicate_charge_documentation",
  "duplicate_charge_explanation",
  "duplicate_charge_id",
  "product_description",
  "receipt",
  "refund_policy",
  "refund_policy_disclosure",
  "refund_refusal_explanation",
  "service_date",
  "service_documentation",
  "shipping_address",
  "shipping_carrier",
  "shipping_date",
  "shipping_documentation",
  "shipping_tracking_number",
  "uncategorized_file",
  "uncategorized_text",
] as const;

type EvidenceTexts = Record<(typeof EVIDENCE_FIELDS)[number], string | null>;

export function renderDispute(account: Account, dispute: DisputeRecord): Stripe.Dispute {
  const charge = account.charges.get(dispute.charge);
  const method = account.methods.get(charge.method);
  const texts = Object.fromEntries(EVIDENCE_FIELDS.map((field) => [field, dispute.evidence?.[field] || null]));
  const caseType = isInquiry(dispute) ? "inquiry" : "chargeback";
  return {
    id: dispute.id,
    object: "dispute",
    amount: dispute.amount,
    balance_transactions: (dispute.transactions ?? []).map((id) =>
      renderTransaction(account, account.balances.transactions.get(id)),
    ),
    charge: dispute.charge,
    created: dispute.created,
    currency: "usd",
    enhanced_eligibility_types: [],
    evidence: { ...(texts as EvidenceTexts), appeal: null, enhanced_evidence: {} },
    evidence_details: {
      due_by: dispute.dueBy ?? 0,
      enhanced_eligibility: {},
      has_evidence: Object.values(texts).some(Boolean),
      past_due: false,
      submission_count: dispute.submissions,
      submission_method: dispute.submissions > 0 ? "manual" : "not_submitted",
    },
    intended_submission_method: null,
    is_charge_refundable: isRefundableDuring(dispute, charge),
    livemode: false,
    metadata: dispute.metadata ?? {},
    payment_intent: dispute.payment,
    payment_method_details:
      method.type === "card"
        ? {
            type: "card",
            card: { brand: method.brand, network: method.brand, case_type: caseType, network_reason_code: null },
          }
        : undefined,
    reason: dispute.reason,
    status: dispute.status,
  };
}
