import { z } from "zod";
import type { Dispute, DisputeDraft } from "@/prisma/generated/client";
import { lockPayment } from "@/server/core/payments/repository";
import { addMs, MINUTE_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { decrypt, encrypt } from "@/server/platform/encryption";
import { text, typedText, uuid } from "@/server/platform/fields";
import { Problem } from "@/server/platform/problems";
import { type Actor, type AuditedAction, recordAudit } from "@/server/staff/audit";
import type { Scope } from "@/server/staff/scope";
import { MAX_TEXT_LENGTH } from "./limits";
import { allowedDispute } from "./list";

/** The page saves as its user types, and one entry in the audit log stands for this long at it. */
const AUDIT_EVERY_MS = 15 * MINUTE_MS;

export const draftInput = z.object({
  id: uuid,
  text: typedText(0, MAX_TEXT_LENGTH),
  includesAuthorization: z.boolean(),
  /** The version that these words were typed over, or 0 if there was no draft. */
  basedOn: z.int().min(0),
  editorId: text(1, 50),
});
export type DraftInput = z.output<typeof draftInput>;

export const textOfDraft = (ctx: Context, { sealedText }: Pick<DisputeDraft, "sealedText">): string =>
  decrypt(ctx, "dispute evidence", sealedText);

export function entryAbout(
  { id, merchantId }: Dispute,
  action: string,
  detail?: AuditedAction["detail"],
): AuditedAction {
  return { action: `dispute.${action}`, merchantId, recordType: "dispute", recordId: id, detail };
}

/** Every change to a dispute or its answer holds the payment's lock, as a sync and an erasure do. */
export async function lockDispute(tx: Transaction, { id, paymentId }: Dispute): Promise<Dispute> {
  await lockPayment(tx, paymentId);
  return tx.dispute.findUniqueOrThrow({ where: { id } });
}

export function requireUnanswered({ status, awaitsAnswer, sending, submissions }: Dispute): void {
  if (status !== "INITIATED") throw new Problem("wrong-state", "This dispute has closed, so it can’t be answered");
  if (sending) throw new Problem("wrong-state", "An answer to this dispute is being sent at this moment");
  if (awaitsAnswer) return;
  throw new Problem("wrong-state", submissions ? "This dispute has been answered already" : "The bank takes no answer");
}

/** Gives the new version. It refuses to write over words that this editor has not seen. */
export async function storeDraft(ctx: Context, tx: Transaction, input: DraftInput): Promise<number> {
  const { id, includesAuthorization, editorId } = input;
  const stored = await tx.disputeDraft.findUnique({ where: { id } });
  if (stored && stored.version !== input.basedOn && stored.editorId !== editorId)
    throw new Problem("wrong-state", "Someone else has changed this draft. Compare their words with yours");
  const draft = {
    sealedText: encrypt(ctx, "dispute evidence", input.text),
    includesAuthorization,
    editorId,
    version: (stored?.version ?? 0) + 1,
    sentAt: null,
    updatedAt: ctx.clock.now(),
  };
  await tx.disputeDraft.upsert({ where: { id }, create: { id, ...draft }, update: draft });
  return draft.version;
}

/** A draft stays in Tandem. The processor is not told of it, so nothing there can submit it. */
export async function saveDraft(
  ctx: Context,
  actor: Actor,
  scope: Scope,
  input: DraftInput,
): Promise<{ version: number }> {
  const dispute = await allowedDispute(ctx, scope, input.id);
  return ctx.db.$transaction(async (tx) => {
    requireUnanswered(await lockDispute(tx, dispute));
    const version = await storeDraft(ctx, tx, input);
    const entry = entryAbout(dispute, "draft_saved");
    const createdAt = { gt: addMs(ctx.clock.now(), -AUDIT_EVERY_MS) };
    const recent = { recordId: dispute.id, action: entry.action, staffId: actor.id, createdAt };
    if ((await tx.auditEntry.count({ where: recent })) === 0) await recordAudit(ctx, actor, entry, tx);
    return { version };
  });
}
