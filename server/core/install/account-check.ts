import type { Install } from "@/prisma/generated/client";
import type { KnownObject } from "@/server/outside/processor/account-setup";
import type { Context } from "@/server/platform/context";
import { hashSecret } from "@/server/platform/secrets";
import { SettingsError } from "@/server/platform/settings";
import { isLiveKey, modeOfKey } from "@/server/platform/stripe-keys";
import { readInstall } from "./install";

/** A database's customers, cards and payments exist in one Stripe account and one mode, and in no other. */

export type AccountFit =
  /** `accountId` is null for a restricted key that may not read its account. */
  | { kind: "FITS"; accountId: string | null }
  /** `message` is one line, with the setting and the remedy. */
  | { kind: "WRONG"; message: string }
  | { kind: "NO_ANSWER" };

const wrong = (fault: string): AccountFit => ({ kind: "WRONG", message: `STRIPE_SECRET_KEY ${fault}` });

async function newestAtProcessor({ db }: Context): Promise<KnownObject | null> {
  const orderBy = { id: "desc" } as const;
  const paid = await db.allocation.findFirst({ where: { processorPaymentId: { not: null } }, orderBy });
  if (paid?.processorPaymentId) return { kind: "payment", id: paid.processorPaymentId };
  const known = await db.customer.findFirst({ where: { processorCustomerId: { not: null } }, orderBy });
  return known?.processorCustomerId ? { kind: "customer", id: known.processorCustomerId } : null;
}

/** Whether this very key has been seen to be of the database's account. */
export function isKnownSecretKey(ctx: Context, { secretKeyHash }: Install): boolean {
  return secretKeyHash === hashSecret(ctx.settings.stripe.secretKey);
}

/** Changes nothing. A database that has nothing at Stripe yet fits any key that Stripe accepts. */
export async function inspectAccount(ctx: Context): Promise<AccountFit> {
  const { secretKey } = ctx.settings.stripe;
  const mode = modeOfKey(secretKey);
  const [install, newest] = await Promise.all([readInstall(ctx), newestAtProcessor(ctx)]);
  if (newest && install.isLive === !isLiveKey(secretKey)) {
    const used = install.isLive ? "live" : "test";
    return wrong(
      `is a ${mode} key, but this database was used with ${used} keys. Set the ${used} keys again, or use a new database for ${mode} mode.`,
    );
  }
  const account = await ctx.processor.inspect.account();
  if (account.fault?.kind === "NO_ANSWER") return { kind: "NO_ANSWER" };
  if (account.fault?.kind === "KEY_REJECTED")
    return wrong(
      "is rejected by Stripe. Set it to a current secret key, from the API keys page of Stripe's dashboard.",
    );
  const accountId = account.fault ? null : account.value.id;
  if (!newest || (isKnownSecretKey(ctx, install) && accountId === install.accountId))
    return { kind: "FITS", accountId };

  // One account's test environments share an id and no data, so the data is what is asked for.
  const { fault } = await ctx.processor.inspect.find(newest);
  if (!fault) return { kind: "FITS", accountId };
  if (fault.kind === "NOT_PERMITTED")
    return wrong(`may not read this database's newest ${newest.kind}. Give the key that permission in Stripe.`);
  if (fault.kind !== "NOT_FOUND") return { kind: "NO_ANSWER" };
  const given = `a Stripe account (${accountId ? `${accountId}, ` : ""}${mode} mode)`;
  return wrong(
    `is of ${given} that does not know this database's newest ${newest.kind}. Set the keys of ${install.accountId ?? "the account and mode that it was used with"} again, or use a new database.`,
  );
}

/** Ties the database to the key's account and mode, or throws a `SettingsError`. False if Stripe does not answer. */
export async function checkAccount(ctx: Context): Promise<boolean> {
  const fit = await inspectAccount(ctx);
  if (fit.kind === "WRONG") throw new SettingsError(fit.message);
  if (fit.kind === "NO_ANSWER") return false;
  const { secretKey } = ctx.settings.stripe;
  await ctx.db.install.updateMany({
    data: { accountId: fit.accountId, isLive: isLiveKey(secretKey), secretKeyHash: hashSecret(secretKey) },
  });
  return true;
}
