import { isDeepStrictEqual } from "node:util";
import type { z } from "zod";
import type { PatientBill, Prisma } from "@/prisma/generated/client";
import { saveBill } from "@/server/bills/save";
import { voidBill } from "@/server/bills/void";
import { termsOf } from "@/server/core/bills/terms";
import { merchantById } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import { text, uuid } from "@/server/platform/fields";
import { invalidField, Problem } from "@/server/platform/problems";
import { type Actor, changesBetween, recordAudit } from "@/server/staff/audit";
import type { Scope } from "@/server/staff/scope";
import { keysOf } from "../lists/labels";
import { todayOf } from "./ages";
import { allowedBill, revisionOf } from "./detail";
import { checkEligible, requestOf, typedTerms } from "./typed-terms";

export const billAdjustment = typedTerms.extend({ id: uuid, revision: text(1, 100) });

/** An entry cannot be erased, so it gives the amounts that changed, and only the names of the other terms. */
function auditedChanges(ctx: Context, before: PatientBill, after: PatientBill): Prisma.InputJsonObject {
  const [old, now] = [termsOf(ctx, before), termsOf(ctx, after)];
  const { amount, eligibleAmount, minimumPayment, dueDate, textConsent, ...personal } = now;
  const others = keysOf(personal).filter((term) => !isDeepStrictEqual(old[term], now[term]));
  return {
    ...changesBetween(old, { amount, eligibleAmount, minimumPayment, dueDate, textConsent }),
    ...(others.length > 0 && { alsoChanged: others }),
  };
}

/** The form is of the bill as it was opened, so it must not undo an import or a colleague's change since. */
function requireRevision(bill: PatientBill | null, revision: string): asserts bill is PatientBill {
  if (!bill || revisionOf(bill) !== revision)
    throw new Problem("wrong-state", "This bill was changed since you opened it. Close this form and look at it again");
}

export async function adjustBill(
  ctx: Context,
  actor: Actor,
  scope: Scope,
  { id, revision, ...typed }: z.output<typeof billAdjustment>,
): Promise<void> {
  const seen = await allowedBill(ctx, scope, id);
  const { merchantId, reference, asOf } = seen;
  requireRevision(seen, revision);
  const isEligibleNew = (typed.eligibleAmount ?? null) !== seen.eligibleAmount;
  if (isEligibleNew && !asOf) checkEligible(typed);
  const request = {
    ...requestOf(typed, (await todayOf(ctx, merchantId)).day),
    ...(!isEligibleNew && { eligibleAmount: undefined }),
    reference,
    asOf: asOf?.toISOString(),
  };
  const sender = { merchant: await merchantById(ctx, merchantId), source: "dashboard" };
  try {
    await saveBill(ctx, sender, request, async (tx, bill, before) => {
      requireRevision(before, revision);
      const entry = { merchantId, recordType: "bill", recordId: id, detail: auditedChanges(ctx, before, bill) };
      await recordAudit(ctx, actor, { action: "bill.adjusted", ...entry }, tx);
    });
  } catch (error) {
    if (!(error instanceof Problem) || error.code !== "bill-conflict") throw error;
    throw invalidField(
      "/name",
      "This looks like another patient. To bill someone else, void this bill and make a new one",
    );
  }
}

export async function voidBillByStaff(ctx: Context, actor: Actor, scope: Scope, id: string): Promise<void> {
  const { merchantId } = await allowedBill(ctx, scope, id);
  await voidBill(ctx, merchantId, id, (tx, _bill, before) => {
    const entry = { merchantId, recordType: "bill", recordId: id, detail: { unpaidAmount: before?.balance ?? 0 } };
    return recordAudit(ctx, actor, { action: "bill.voided", ...entry }, tx);
  });
}
