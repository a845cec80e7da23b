import type { PaymentMethodSetup } from "@/prisma/generated/client";
import { nullIfUnknown } from "@/server/outside/processor/call";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { readEmailAddress } from "@/server/platform/email-address";
import { canSend, queueMessage } from "../messages/queue";

/** Whoever authorizes a bank debit is owed a copy. Tandem mails it, or else sees that the processor has an address. */

export const SAVED_ACCOUNT_KIND = "SAVED_ACCOUNT";

async function addressOf(db: Transaction, id: string): Promise<string | null> {
  const { email } = await db.customer.findUniqueOrThrow({ where: { id }, select: { email: true } });
  return email && readEmailAddress(email);
}

/** For an account that is saved with no payment. The message has the set-up's id. */
export async function queueSavedAccountCopy(ctx: Context, tx: Transaction, setup: PaymentMethodSetup): Promise<void> {
  const { id, customerId, consent } = setup;
  const recipient = consent && (await addressOf(tx, customerId));
  if (recipient) await queueMessage(ctx, tx, { id, kind: SAVED_ACCOUNT_KIND, channel: "EMAIL", recipient, customerId });
}

/** False if the processor still has no address for the account. It lets only a saved one be edited. */
async function giveAddress(ctx: Context, processorMethodId: string, email: string): Promise<boolean> {
  const { hasEmail, processorCustomerId } = await ctx.processor.readMethod(processorMethodId);
  if (hasEmail || !processorCustomerId) return hasEmail;
  await ctx.processor.updateMethod(processorMethodId, { email });
  return true;
}

/** Call it before a debit. Returns the address for the processor's receipt, if nothing else will reach the payer. */
export async function arrangeDebitCopy(
  ctx: Context,
  customerId: string,
  processorMethodId: string,
): Promise<string | null> {
  const email = canSend(ctx, "EMAIL") ? null : await addressOf(ctx.db, customerId);
  if (!email) return null;
  return (await nullIfUnknown(ctx, { customerId }, giveAddress(ctx, processorMethodId, email))) ? null : email;
}
