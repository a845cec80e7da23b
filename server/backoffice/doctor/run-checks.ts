import { join } from "node:path";
import { SECOND_MS, within } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { describeError } from "@/server/platform/log";
import { secretsOf } from "@/server/platform/setting-secrets";
import { checkAccount, checkConnectedAccounts } from "./accounts";
import { checkDatabase, checkMigrations } from "./database";
import { checkAddress, checkAdmin, checkClock, checkSetupFaults, checkWorker } from "./installation";
import {
  checkEncryptionKey,
  checkMode,
  checkPermissions,
  checkPublishableKey,
  checkSecretKey,
  checkStripeData,
} from "./keys";
import { readMerchants } from "./merchants";
import { checkPayouts } from "./payouts";
import { checkRecovery } from "./recovery";
import { type CheckId, checksOf, type Report, reportOf } from "./report";
import { checkCasi, checkSmtp, checkTwilio } from "./services";
import { fail, skip, type Verdict } from "./verdict";
import { checkWalletDomains } from "./wallet-domains";
import { checkArrivals, checkEndpoint } from "./webhook-endpoint";

/** Each call has a shorter limit of its own. This one ends a check whose database has frozen. */
const CHECK_LIMIT_MS = 30 * SECOND_MS;

type Found = Verdict | Verdict[];

/** A check that throws or hangs has failed, and the others go on. */
async function attempt<Result extends Found>(ctx: Context, check: () => Promise<Result>): Promise<Result | Verdict> {
  try {
    const found = await within(CHECK_LIMIT_MS, check());
    return found ?? fail("The check got no answer in 30 s.", "See that the database and the network are up.");
  } catch (error) {
    const { message } = describeError(error, secretsOf(ctx.settings));
    return fail(`The check could not be made: ${message}`, "Mend that, and check again.");
  }
}

/**
 * Checks the whole set-up, and only reads: it stores no row, sends no message and makes nothing at any service. `root`
 * is the package's folder, in which the app runs.
 */
export async function runChecks(ctx: Context, root = process.cwd()): Promise<Report> {
  const [database, secretKey] = await Promise.all([
    attempt(ctx, () => checkDatabase(ctx)),
    attempt(ctx, () => checkSecretKey(ctx)),
  ]);
  // One cause gives one failure: whatever rests on it is skipped.
  const noDatabase = database.status === "fail" && skip("Needs the database.");
  const noStripe = secretKey.status === "fail" && skip("Needs a secret key that Stripe accepts.");
  const folder = join(/* turbopackIgnore: true */ root, "prisma/migrations");
  const migrations = noDatabase || (await attempt(ctx, () => checkMigrations(ctx, folder)));
  const noTables = noDatabase || (migrations.status === "fail" && skip("Needs the migrations."));
  const merchants = noTables
    ? []
    : ((await within(
        CHECK_LIMIT_MS,
        readMerchants(ctx).catch(() => []),
      )) ?? []);

  const plan: Record<Exclude<CheckId, "settings">, Verdict | (() => Promise<Found>)> = {
    database,
    migrations,
    "encryption-key": noTables || (() => checkEncryptionKey(ctx)),
    worker: noTables || (() => checkWorker(ctx)),
    clock: () => checkClock(ctx, { database: !noDatabase, processor: !noStripe }),
    address: () => checkAddress(ctx),
    admin: noTables || (() => checkAdmin(ctx)),
    "secret-key": secretKey,
    "publishable-key": noStripe || (() => checkPublishableKey(ctx)),
    mode: checkMode(ctx.settings),
    "stripe-data": noStripe || noTables || (() => checkStripeData(ctx)),
    recovery: noTables || (() => checkRecovery(ctx, { processor: !noStripe })),
    permissions: noStripe || (() => checkPermissions(ctx)),
    payouts: noStripe || noTables || (() => checkPayouts(ctx)),
    account: noStripe || (() => checkAccount(ctx, merchants)),
    "connected-account": noStripe || noTables || (() => checkConnectedAccounts(ctx)),
    "webhook-endpoint": noStripe || (() => checkEndpoint(ctx)),
    "webhook-events": noTables || (() => checkArrivals(ctx)),
    "wallet-domain": noStripe || (() => checkWalletDomains(ctx, merchants)),
    smtp: () => checkSmtp(ctx, merchants),
    twilio: () => checkTwilio(ctx, merchants),
    casi: () => checkCasi(ctx, merchants),
    "setup-fault": noTables || (() => checkSetupFaults(ctx)),
  };
  const checks = Object.entries(plan).map(async ([id, step]) =>
    checksOf(id as CheckId, typeof step === "function" ? await attempt(ctx, step) : step),
  );
  return reportOf((await Promise.all(checks)).flat());
}
