import { z } from "zod";
import { sendBills, type Sending } from "@/server/bills/reminders/send-bills";
import { discreetNameOf } from "@/server/core/merchants/discreet-name";
import { type Merchant, merchantById } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import { allowLongQueries } from "@/server/platform/database";
import { uuid } from "@/server/platform/fields";
import { type Actor, recordAudit } from "@/server/staff/audit";
import { oneMerchant, type Scope } from "@/server/staff/scope";
import { allowedBill } from "./detail";

/** Sending all reads and schedules every open bill. */
const LIMITS = { timeout: 60_000 };

/** "All" has to be said, so that a missing id cannot write to every patient. */
export const billsToSend = z.object({ bills: z.union([z.literal("ALL_OPEN"), uuid]) });
type BillsToSend = z.output<typeof billsToSend>;

async function chosen(
  ctx: Context,
  scope: Scope,
  { bills }: BillsToSend,
): Promise<{ merchant: Merchant; billIds?: string[] }> {
  if (bills === "ALL_OPEN") return { merchant: await merchantById(ctx, oneMerchant(scope)) };
  return { merchant: await merchantById(ctx, (await allowedBill(ctx, scope, bills)).merchantId), billIds: [bills] };
}

export interface SendingPreview extends Sending {
  merchantId: string;
  autoReminders: boolean;
  senderName: string;
  showsAmount: boolean;
}

export async function previewSending(ctx: Context, scope: Scope, choice: BillsToSend): Promise<SendingPreview> {
  const { merchant, billIds } = await chosen(ctx, scope, choice);
  const sending = await sendBills(ctx, ctx.db, merchant, { billIds, dryRun: true });
  return {
    ...sending,
    merchantId: merchant.id,
    autoReminders: merchant.autoReminders,
    senderName: discreetNameOf(merchant),
    showsAmount: merchant.reminderShowsAmount,
  };
}

export async function sendBillsByStaff(
  ctx: Context,
  actor: Actor,
  scope: Scope,
  choice: BillsToSend,
): Promise<Sending> {
  const { merchant, billIds } = await chosen(ctx, scope, choice);
  const record = billIds
    ? { action: "bill.sent", recordType: "bill", recordId: choice.bills }
    : { action: "list.sent", recordType: "list", recordId: "bills" };
  return ctx.db.$transaction(async (tx) => {
    await allowLongQueries(tx, LIMITS.timeout);
    const sending = await sendBills(ctx, tx, merchant, { billIds });
    const { queued: bills, emails, texts } = sending;
    if (bills > 0)
      await recordAudit(ctx, actor, { ...record, merchantId: merchant.id, detail: { bills, emails, texts } }, tx);
    return sending;
  }, LIMITS);
}
