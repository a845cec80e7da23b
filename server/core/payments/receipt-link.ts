import { createHmac, timingSafeEqual } from "node:crypto";
import { stringify } from "uuid";
import { dayOf, hasDayEnded } from "@/server/platform/calendar";
import type { Context } from "@/server/platform/context";
import { configuredKeys, keyFor } from "@/server/platform/encryption";
import { loadRetiredKeys } from "@/server/platform/key-register";
import { lastAttemptStart, type Payment } from "./model";
import { isApproved } from "./statuses";

/**
 * A receipt's token is its payment's id and a signature. Nothing is stored for it, so a copy of the database opens no
 * receipt, and a payment of any age has one.
 */

/** The `receiptSerial` of a payment whose customer was anonymized. */
export const RECEIPT_ENDED = -1;

const LIFE_YEARS = 2;
const ID_BYTES = 16;
const SIGNATURE_BYTES = 20;
const TOKEN = /^[\w-]{48}$/;

/** The attempt is signed too, so that whoever made one that failed later never sees who paid next. */
function tokenOf(ctx: Context, { id, attempt, receiptSerial }: Payment, key?: string): string {
  const signature = createHmac("sha256", keyFor(ctx, "receipt links", key))
    .update(`${id} ${attempt} ${receiptSerial ?? 0}`)
    .digest();
  const idBytes = Buffer.from(id.replaceAll("-", ""), "hex");
  return Buffer.concat([idBytes, signature], ID_BYTES + SIGNATURE_BYTES).toString("base64url");
}

export function paidAt(payment: Payment): Date {
  return new Date(lastAttemptStart(payment)?.at ?? payment.createdAt);
}

export function receiptEndsAt(payment: Payment): Date {
  const end = paidAt(payment);
  end.setUTCFullYear(end.getUTCFullYear() + LIFE_YEARS);
  return end;
}

function isLinkAlive(ctx: Context, payment: Payment): boolean {
  // The receipt names the link's last day, and not an hour of it.
  const lastDay = dayOf(ctx.settings.timeZone, receiptEndsAt(payment));
  return payment.receiptSerial !== RECEIPT_ENDED && !hasDayEnded(lastDay, ctx.clock.now());
}

/** A hold keeps its link while it is being captured, when its status is PENDING again. */
export function receiptUrlOf(ctx: Context, payment: Payment): string | null {
  const isPaidOrHeld = isApproved(payment.status === "PENDING" ? payment.outcome : payment.status);
  return isPaidOrHeld && isLinkAlive(ctx, payment) ? `${ctx.settings.baseUrl}/receipts/${tokenOf(ctx, payment)}` : null;
}

/** The payment that a token claims to be for. Only `opensReceipt` says whether it is. */
export function paymentIdIn(token: string): string | null {
  if (!TOKEN.test(token)) return null;
  try {
    return stringify(Buffer.from(token, "base64url"));
  } catch {
    return null;
  }
}

/** A link outlives a change of key. A retired key opens only the payments that were made before it was retired. */
export async function opensReceipt(ctx: Context, token: string, payment: Payment): Promise<boolean> {
  if (!TOKEN.test(token) || !isLinkAlive(ctx, payment)) return false;
  const isSignedWith = (key: string): boolean =>
    timingSafeEqual(Buffer.from(token), Buffer.from(tokenOf(ctx, payment, key)));
  if (configuredKeys(ctx.settings).some(isSignedWith)) return true;
  return (await loadRetiredKeys(ctx)).some(({ key, retiredAt }) => paidAt(payment) <= retiredAt && isSignedWith(key));
}
