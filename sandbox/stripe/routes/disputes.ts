import { z } from "zod";
import { flag } from "../requests/params";
import { noParams, route } from "./route";
import { chargeFilters, listByCharge } from "./list-by-charge";
import type { Account } from "../core/account";
import { mergeMetadata, metadataParam } from "../core/metadata";
import type { DisputeRecord } from "../core/records";
import { wrongState } from "../errors";
import { closeDispute, isInquiry, isOpen, submitEvidence } from "../disputes/lifecycle";
import { checkEvidence } from "../disputes/evidence";
import { EVIDENCE_FIELDS } from "../disputes/render";

const updateParams = z.strictObject({
  evidence: z.partialRecord(z.enum(EVIDENCE_FIELDS), z.string().max(20_000)).optional(),
  submit: flag.optional(),
  metadata: metadataParam,
});

function update(account: Account, params: z.output<typeof updateParams>, id: string): DisputeRecord {
  const dispute = account.disputes.get(id);
  const submits = params.submit ?? params.evidence !== undefined;
  if (submits || params.evidence) checkUnanswered(dispute);
  const evidence = { ...dispute.evidence, ...params.evidence };
  checkEvidence(account, dispute, evidence);
  dispute.metadata = mergeMetadata(dispute.metadata, params.metadata);
  dispute.evidence = evidence;
  if (submits) submitEvidence(account, dispute);
  account.events.emit("charge.dispute.updated", account.disputes.save(dispute));
  return dispute;
}

function close(account: Account, id: string): DisputeRecord {
  const dispute = account.disputes.get(id);
  checkUnanswered(dispute);
  closeDispute(account, dispute, isInquiry(dispute) ? "warning_closed" : "lost");
  return dispute;
}

function checkUnanswered(dispute: DisputeRecord): void {
  if (!isOpen(dispute)) throw wrongState(`This dispute is already closed: its status is ${dispute.status}.`);
  if (dispute.status.endsWith("under_review"))
    throw wrongState("This dispute has reached its maximum number of evidence submissions, and is under review.");
}

export const disputeRoutes = [
  route("POST /v1/disputes/:id", "dispute", updateParams, update),
  route("POST /v1/disputes/:id/close", "dispute", noParams, (account, _, id) => close(account, id)),
  route("GET /v1/disputes/:id", "dispute", noParams, (account, _, id) => account.disputes.get(id)),
  route("GET /v1/disputes", "dispute[]", chargeFilters, (account, params) =>
    listByCharge(account, account.disputes, params),
  ),
];
