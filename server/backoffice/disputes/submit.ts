import { z } from "zod";
import type { Evidence, EvidenceFileKind } from "@/server/outside/processor/disputes";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { requiredText, uuid } from "@/server/platform/fields";
import { Problem } from "@/server/platform/problems";
import { type Actor, recordAudit } from "@/server/staff/audit";
import type { Scope } from "@/server/staff/scope";
import { draftInput, entryAbout, lockDispute, requireUnanswered, storeDraft, textOfDraft } from "./draft";
import { openFile, receiptFile, whyOverLimits } from "./files";
import { FILE_KINDS, MAX_TEXT_LENGTH } from "./limits";
import { allowedDispute, type DisputeRow } from "./list";
import { paymentRecordOf } from "./payment-record";
import { beginSend, carryOut, renewSend, type Send, type SendOutcome } from "./sending";

/** The request says all that its sender saw, so nothing goes to the bank that they have not. */
export const submitInput = draftInput.extend({
  text: requiredText(MAX_TEXT_LENGTH),
  fileIds: z.array(uuid).max(Object.keys(FILE_KINDS).length),
  /** So that a late copy of an inquiry's answer is not taken for the answer to its chargeback. */
  submissionsSeen: z.int().min(0),
});
type Submission = z.output<typeof submitInput>;

/** A repeat of the answer that was sent gets its outcome, and sends nothing. */
async function begin(ctx: Context, tx: Transaction, row: DisputeRow, input: Submission): Promise<Send | SendOutcome> {
  const dispute = await lockDispute(tx, row);
  const isAnswered = dispute.submissions > input.submissionsSeen;
  if (isAnswered || dispute.sending === "SUBMIT") {
    const draft = await tx.disputeDraft.findUnique({ where: { id: dispute.id } });
    const isSame = draft && textOfDraft(ctx, draft) === input.text;
    if (isSame && !isAnswered) return { outcome: "UNKNOWN" };
    if (isSame && draft.sentAt) return { outcome: "DONE" };
    if (isAnswered) throw new Problem("wrong-state", "This dispute has been answered already");
  }
  requireUnanswered(dispute);
  const files = await tx.disputeFile.findMany({ where: { disputeId: dispute.id }, select: { id: true } });
  if (files.length !== input.fileIds.length || files.some(({ id }) => !input.fileIds.includes(id)))
    throw new Problem("wrong-state", "Someone else has changed this answer’s files. Look at them before you submit");
  await storeDraft(ctx, tx, input);
  return beginSend(ctx, tx, dispute, "SUBMIT");
}

async function uploadEvidence(
  ctx: Context,
  send: Send,
  id: string,
  scope: Scope,
  input: Submission,
): Promise<Evidence> {
  // Read again, since the sync before this may have brought the card's checks.
  const dispute = await allowedDispute(ctx, scope, id);
  const record = await paymentRecordOf(ctx, dispute);
  const receipt = await receiptFile(record, input.includesAuthorization);
  const attached = await ctx.db.disputeFile.findMany({ where: { disputeId: id } });
  const refusal = whyOverLimits(dispute, receipt, attached);
  if (refusal) throw new Problem("wrong-state", refusal);
  await renewSend(ctx, send);
  const files: Evidence["files"] = { RECEIPT: await ctx.processor.uploadEvidence(receipt) };
  for (const file of attached) {
    await renewSend(ctx, send);
    files[file.kind as EvidenceFileKind] = await ctx.processor.uploadEvidence(openFile(ctx, file));
  }
  return { text: input.text, holderName: record.holderName, ipAddress: record.ipAddress, files };
}

export async function submitAnswer(ctx: Context, actor: Actor, scope: Scope, input: Submission): Promise<SendOutcome> {
  const dispute = await allowedDispute(ctx, scope, input.id);
  const send = await ctx.db.$transaction((tx) => begin(ctx, tx, dispute, input));
  if ("outcome" in send) return send;
  return carryOut(ctx, send, async () => {
    const evidence = await uploadEvidence(ctx, send, dispute.id, scope, input);
    await ctx.db.$transaction(async (tx) => {
      await renewSend(ctx, send, tx);
      await tx.disputeDraft.updateMany({ where: { id: dispute.id }, data: { sentAt: ctx.clock.now() } });
      await recordAudit(ctx, actor, entryAbout(dispute, "answer_submitted", { files: input.fileIds.length }), tx);
    });
    return () => ctx.processor.submitEvidence(dispute.processorDisputeId, evidence, send.sendId);
  });
}
