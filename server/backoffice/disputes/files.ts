import { z } from "zod";
import { renderPdf } from "@/server/checkout/receipts/pdf/render";
import type { EvidenceFile } from "@/server/outside/processor/disputes";
import type { Context } from "@/server/platform/context";
import { decrypt, encrypt } from "@/server/platform/encryption";
import { text, uuid } from "@/server/platform/fields";
import { newId } from "@/server/platform/ids";
import { sumOf } from "@/server/platform/money";
import { invalidField, orNotFound, Problem } from "@/server/platform/problems";
import { type Actor, recordAudit } from "@/server/staff/audit";
import type { Scope } from "@/server/staff/scope";
import { keysOf } from "../lists/labels";
import { entryAbout, lockDispute, requireUnanswered } from "./draft";
import { FILE_TYPES, type FileType, inspectFile } from "./inspect-file";
import { FILE_KINDS, maxPagesFor, tooLarge } from "./limits";
import { allowedDispute, type DisputeRow } from "./list";
import { type PaymentRecord, paymentRecordOf } from "./payment-record";

export const fileInput = z.object({
  id: uuid,
  kind: z.enum(keysOf(FILE_KINDS)),
  name: text(1, 255),
  /** Base64. */
  content: z.string(),
});

interface Extent {
  bytes: number;
  pages: number;
}

export async function receiptFile(
  { receipt }: PaymentRecord,
  includesAuthorization: boolean,
): Promise<EvidenceFile & Extent> {
  const content = await renderPdf(includesAuthorization ? receipt : { ...receipt, authorization: null });
  return { name: "receipt.pdf", content, bytes: content.length, ...inspectFile(content) };
}

/** A file's own name often holds a patient's, so the processor is given its kind in its place. */
export function openFile(
  ctx: Context,
  file: { kind: string; type: string; sealedContent: string | null },
): EvidenceFile {
  if (!file.sealedContent) throw new Problem("wrong-state", "Files are not kept once a dispute has closed");
  return {
    name: `${file.kind.toLowerCase()}.${FILE_TYPES[file.type as FileType].extension}`,
    type: file.type,
    content: Buffer.from(decrypt(ctx, "dispute evidence", file.sealedContent), "base64"),
  };
}

/** Why `added` does not fit beside `others`, the receipt among them. */
export function whyOverLimits({ method }: DisputeRow, added: Extent, others: Extent[]): string | null {
  const [pages, maxPages] = [sumOf([added, ...others], (file) => file.pages), maxPagesFor(method)];
  const tooLong = `With the receipt, the answer would have ${pages} pages. The bank takes ${maxPages} at most`;
  const takenBytes = sumOf(others, ({ bytes }) => bytes);
  return tooLarge(added.bytes, takenBytes) ?? (pages > maxPages ? tooLong : null);
}

/** The file stays in Tandem until the answer is submitted, so one added by mistake can be taken back. */
export async function addFile(
  ctx: Context,
  actor: Actor,
  scope: Scope,
  { id, kind, name, content: base64 }: z.output<typeof fileInput>,
): Promise<void> {
  const dispute = await allowedDispute(ctx, scope, id);
  const content = Buffer.from(base64, "base64");
  const file = { ...inspectFile(content), bytes: content.length };
  const receipt = await receiptFile(await paymentRecordOf(ctx, dispute), true);
  const sealed = {
    sealedName: encrypt(ctx, "dispute evidence", name),
    sealedContent: encrypt(ctx, "dispute evidence", content.toString("base64")),
  };
  await ctx.db.$transaction(async (tx) => {
    requireUnanswered(await lockDispute(tx, dispute));
    const others = await tx.disputeFile.findMany({ where: { disputeId: id }, omit: { sealedContent: true } });
    if (others.some((other) => other.kind === kind))
      throw invalidField("/kind", "The bank takes one file of each kind. Remove the other, or choose another kind");
    const refusal = whyOverLimits(dispute, file, [receipt, ...others]);
    if (refusal) throw invalidField("/content", refusal);
    await tx.disputeFile.createMany({
      data: { ...file, ...sealed, id: newId(), disputeId: id, kind, createdAt: ctx.clock.now() },
    });
    await recordAudit(ctx, actor, entryAbout(dispute, "file_added", { kind, ...file }), tx);
  });
}

export async function removeFile(
  ctx: Context,
  actor: Actor,
  scope: Scope,
  { id, fileId }: { id: string; fileId: string },
): Promise<void> {
  const dispute = await allowedDispute(ctx, scope, id);
  await ctx.db.$transaction(async (tx) => {
    requireUnanswered(await lockDispute(tx, dispute));
    const where = { id: fileId, disputeId: id };
    const file = await tx.disputeFile.findUnique({ where, select: { kind: true } });
    if (!file) return;
    await tx.disputeFile.deleteMany({ where });
    await recordAudit(ctx, actor, entryAbout(dispute, "file_removed", file), tx);
  });
}

/** One of the answer's files as the bank gets it, or its receipt if none is named. The content is base64. */
export async function downloadFile(
  ctx: Context,
  actor: Actor,
  scope: Scope,
  { id, fileId, includesAuthorization }: { id: string; fileId?: string; includesAuthorization: boolean },
): Promise<{ name: string; type: string; content: string }> {
  const dispute = await allowedDispute(ctx, scope, id);
  const { name, type, content } = fileId
    ? openFile(ctx, orNotFound(await ctx.db.disputeFile.findUnique({ where: { id: fileId, disputeId: id } }), "file"))
    : await receiptFile(await paymentRecordOf(ctx, dispute), includesAuthorization);
  await recordAudit(ctx, actor, { ...entryAbout(dispute, "file_opened", { file: name }), isRead: true });
  return { name, type, content: content.toString("base64") };
}
