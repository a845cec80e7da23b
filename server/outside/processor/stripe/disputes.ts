import type Stripe from "stripe";
import { mapAsync } from "@/server/platform/iterables";
import type { DisputeCalls, Evidence, EvidenceFileKind, ProcessorWarning } from "../disputes";
import type { Connection } from "./connection";
import { idOf, toDispute } from "./from-stripe";
import { createdWithin } from "./to-stripe";

const FILE_FIELDS = {
  RECEIPT: "receipt",
  COMMUNICATION: "customer_communication",
  SIGNATURE: "customer_signature",
  PROOF_OF_SERVICE: "service_documentation",
  REFUND_POLICY: "refund_policy",
  CANCELLATION_POLICY: "cancellation_policy",
  OTHER_CHARGE: "duplicate_charge_documentation",
  OTHER: "uncategorized_file",
} satisfies Record<EvidenceFileKind, keyof Stripe.DisputeUpdateParams.Evidence>;

/** Stripe keeps the files of an earlier answer or draft, so each one that this answer lacks is cleared. */
function evidenceParams({ text, holderName, ipAddress, files }: Evidence): Stripe.DisputeUpdateParams.Evidence {
  const fileIds = Object.entries(FILE_FIELDS).map(([kind, field]) => [field, files[kind as EvidenceFileKind] ?? ""]);
  return {
    ...Object.fromEntries(fileIds),
    uncategorized_text: text,
    customer_name: holderName ?? undefined,
    customer_purchase_ip: ipAddress ?? undefined,
  };
}

function toWarning(warning: Stripe.Radar.EarlyFraudWarning | Stripe.Review): ProcessorWarning {
  const about = { id: warning.id, chargeId: idOf(warning.payment_intent) };
  return warning.object === "review"
    ? { ...about, kind: "REVIEW", reason: warning.opened_reason, isOpen: warning.open }
    : { ...about, kind: "EARLY_WARNING", reason: warning.fraud_type, isOpen: warning.actionable };
}

export function disputeCalls({ stripe, call, list }: Connection): DisputeCalls {
  const { disputes, reviews, radar } = stripe;
  return {
    readDispute: async (id) =>
      toDispute(await call("read_dispute", () => disputes.retrieve(id, { expand: ["charge"] }))),
    listDisputes: (period) =>
      mapAsync(
        list("list_disputes", (page) => disputes.list({ created: createdWithin(period), ...page })),
        toDispute,
      ),
    async uploadEvidence({ name, type, content: data }) {
      const params = { purpose: "dispute_evidence", file: { name, type, data } } as const;
      return (await call("upload_evidence", () => stripe.files.create(params))).id;
    },
    async submitEvidence(id, evidence, idempotencyKey) {
      const params = { evidence: evidenceParams(evidence), submit: true };
      return toDispute(await call("submit_evidence", () => disputes.update(id, params, { idempotencyKey })));
    },
    acceptDispute: async (id, idempotencyKey) =>
      toDispute(await call("accept_dispute", () => disputes.close(id, {}, { idempotencyKey }))),
    readWarning: async (kind, id) =>
      toWarning(
        kind === "REVIEW"
          ? await call("read_review", () => reviews.retrieve(id))
          : await call("read_warning", () => radar.earlyFraudWarnings.retrieve(id)),
      ),
    listEarlyWarnings: (chargeId) =>
      mapAsync(
        list("list_warnings", (page) => radar.earlyFraudWarnings.list({ payment_intent: chargeId, ...page })),
        toWarning,
      ),
    async approveReview(id) {
      await call("approve_review", () => reviews.approve(id));
    },
  };
}
