import { addMs, DAY_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import type { Transaction } from "@/server/platform/database";
import { Problem } from "@/server/platform/problems";
import { recordAudit } from "@/server/staff/audit";
import type { Staff } from "@/server/staff/authorize";
import {
  addKey,
  forgetKeys,
  keysUnderLock,
  type PublishedKey,
  publishedAmong,
  publishedKeys,
} from "@/server/webhooks/keys";

/** How long the merchants who have copied a PEM have to add the next one. */
const NOTICE_MS = 7 * DAY_MS;

export async function listKeys(ctx: Context): Promise<Omit<PublishedKey, "sealedPrivateKey">[]> {
  return (await publishedKeys(ctx)).map(({ id, publicKey, state, signsFrom, signsUntil }) => ({
    id,
    publicKey,
    state,
    signsFrom,
    signsUntil,
  }));
}

/** `change` gives the id of the key that it is about, or null if there was nothing to do. */
async function changeKeys(
  ctx: Context,
  staff: Staff,
  action: string,
  change: (tx: Transaction, published: PublishedKey[]) => Promise<string | null>,
): Promise<void> {
  await ctx.db.$transaction(async (tx) => {
    const recordId = await change(tx, publishedAmong(await keysUnderLock(ctx, tx), ctx.clock.now()));
    if (recordId) await recordAudit(ctx, staff, { action, merchantId: null, recordType: "webhook_key", recordId }, tx);
  });
  forgetKeys(ctx);
}

export function rotateWebhookKey(ctx: Context, staff: Staff): Promise<void> {
  return changeKeys(ctx, staff, "webhook_key.rotated", async (tx, published) => {
    if (published.some(({ state }) => state === "NEXT"))
      throw new Problem("wrong-state", "A new key is already published, and is waiting for its turn");
    await tx.webhookKey.deleteMany({ where: { id: { notIn: published.map(({ id }) => id) } } });
    return (await addKey(ctx, tx, addMs(ctx.clock.now(), NOTICE_MS))).id;
  });
}

/** Ends the overlap, as after a leak: the newest key signs from now on, and no other is published. */
export function retireOldWebhookKeys(ctx: Context, staff: Staff): Promise<void> {
  return changeKeys(ctx, staff, "webhook_key.old_keys_retired", async (tx, published) => {
    const newest = published.at(-1);
    if (!newest || published.length === 1) return null;
    const { id, state } = newest;
    await tx.webhookKey.deleteMany({ where: { id: { not: id } } });
    if (state === "NEXT") await tx.webhookKey.update({ where: { id }, data: { signsFrom: ctx.clock.now() } });
    return id;
  });
}
