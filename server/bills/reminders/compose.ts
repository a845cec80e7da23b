import type { Message } from "@/prisma/generated/client";
import { linkOf } from "@/server/core/bills/link";
import { discreetNameOf } from "@/server/core/merchants/discreet-name";
import { merchantById } from "@/server/core/merchants/merchants";
import { reportingZone, timeZoneOf } from "@/server/core/merchants/time-zone";
import type { MessageKind } from "@/server/core/messages/kinds";
import { hasOptedOut, optOut } from "@/server/core/messages/opt-outs";
import type { Context } from "@/server/platform/context";
import { pickLanguage } from "@/server/platform/language";
import { reminderEmail, reminderText } from "./message-text";
import { awaitsPayment, billIdsOf, recipientOf } from "./model";
import { closingTime, quietUntil } from "./quiet-hours";
import { unsubscribeTokenOf } from "./unsubscribe";

/** Everything is read again before each try, so a payment, an opt-out or a corrected address holds at once. */
async function compose(ctx: Context, message: Message): ReturnType<MessageKind["compose"]> {
  const { channel, recipient } = message;
  const merchant = await merchantById(ctx, message.merchantId ?? "");
  if (!merchant.active || (await hasOptedOut(ctx.db, { recipient, merchantId: merchant.id }))) return null;
  const listed = await ctx.db.patientBill.findMany({
    where: { id: { in: billIdsOf(message) }, merchantId: merchant.id },
    orderBy: [{ createdAt: "asc" }, { reference: "asc" }],
  });
  const owed = listed.filter(
    (bill) => awaitsPayment(bill) && recipientOf(bill, channel)?.toLowerCase() === recipient.toLowerCase(),
  );
  if (!owed[0]) return null;
  const language = pickLanguage(owed[0].preferredLanguage);
  const bills = owed.map((bill) => ({
    url: linkOf(ctx, bill)?.payUrl ?? "",
    balance: merchant.reminderShowsAmount ? bill.balance : null,
  }));
  const words = { sender: discreetNameOf(merchant), bills, language };
  if (channel === "TEXT")
    return { text: reminderText(words), expiresAt: closingTime(timeZoneOf(ctx, merchant), ctx.clock.now()) };
  const path = `unsubscribe/${unsubscribeTokenOf(message)}?lang=${language}`;
  const { baseUrl } = ctx.settings;
  return { ...reminderEmail(words, `${baseUrl}/${path}`), unsubscribeUrl: `${baseUrl}/api/${path}` };
}

export const reminderMessages: MessageKind = {
  holdUntil: async (ctx, { merchantId }) => quietUntil(await reportingZone(ctx, merchantId), ctx.clock.now()),
  compose,
  /** Twilio's refusal is the only word of a STOP if replies are not passed on. It needs nobody's attention. */
  async onOutcome(tx, { id, recipient, failure }, now) {
    if (failure !== "OPTED_OUT") return;
    await optOut(tx, { recipient, merchantId: null }, now);
    await tx.message.update({ where: { id }, data: { settledAt: now } });
  },
};
