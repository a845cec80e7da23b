import type { Authorization, Fact } from "@/server/checkout/receipts/content";
import type { Context } from "@/server/platform/context";
import { decrypt } from "@/server/platform/encryption";
import type { Scope } from "@/server/staff/scope";
import { textOfDraft } from "./draft";
import type { AttachedKind } from "./limits";
import { allowedDispute, type DisputeRow } from "./list";
import { paymentRecordOf } from "./payment-record";

export interface DisputeDetail extends DisputeRow {
  /** A connected account was paid, so a loss comes out of the operator's balance. */
  isOperatorsLoss: boolean;
  /** What the processor billed for it. Null until that is known, and for a merchant's staff if the operator paid it. */
  feeAmount: number | null;
  /** What the answer's receipt says. */
  facts: Fact[];
  authorization: Authorization | null;
  /** Tandem's suggestion, at version 0, until someone saves one. */
  draft: { text: string; includesAuthorization: boolean; version: number; editorId: string | null; isSent: boolean };
  files: { id: string; kind: AttachedKind; name: string; bytes: number; pages: number }[];
}

export async function isOperatorsLoss(ctx: Context, { paymentId }: DisputeRow): Promise<boolean> {
  return (await ctx.db.payment.count({ where: { id: paymentId, connectedAccountId: { not: null } } })) > 0;
}

async function feeOf(ctx: Context, { allowed }: Scope, { id, paymentId }: DisputeRow): Promise<number | null> {
  const { _sum: sums } = await ctx.db.balanceTransaction.aggregate({
    where: { paymentId, disputeId: id, isForeign: false, ...allowed },
    _sum: { feeAmount: true },
  });
  return sums.feeAmount === null ? null : Number(sums.feeAmount);
}

export async function describeDispute(ctx: Context, scope: Scope, id: string): Promise<DisputeDetail> {
  const dispute = await allowedDispute(ctx, scope, id);
  const [{ receipt, suggestedText }, draft, files] = await Promise.all([
    paymentRecordOf(ctx, dispute),
    ctx.db.disputeDraft.findUnique({ where: { id } }),
    ctx.db.disputeFile.findMany({ where: { disputeId: id }, omit: { sealedContent: true }, orderBy: { id: "asc" } }),
  ]);
  return {
    ...dispute,
    isOperatorsLoss: await isOperatorsLoss(ctx, dispute),
    feeAmount: await feeOf(ctx, scope, dispute),
    facts: receipt.facts,
    authorization: receipt.authorization,
    draft: {
      text: draft ? textOfDraft(ctx, draft) : suggestedText,
      includesAuthorization: draft?.includesAuthorization ?? true,
      version: draft?.version ?? 0,
      editorId: draft?.editorId ?? null,
      isSent: Boolean(draft?.sentAt && dispute.evidenceSubmittedAt),
    },
    files: files.map((file) => ({
      id: file.id,
      kind: file.kind as AttachedKind,
      name: decrypt(ctx, "dispute evidence", file.sealedName),
      bytes: file.bytes,
      pages: file.pages,
    })),
  };
}
