import Stripe from "stripe";
import { afterEach, describe, expect, onTestFinished, test } from "vitest";
import { GET as healthz } from "@/app/healthz/route";
import { formatReport } from "@/cli/commands/doctor";
import type { Environment } from "@/cli/launch-settings";
import { freePort } from "@/cli/processes/ports";
import { readArrivals } from "@/server/core/processor-events/arrivals";
import { checkEncryptionKey } from "@/server/core/install/key-check";
import { systemClock } from "@/server/platform/clock";
import { reportSetupFault } from "@/server/platform/setup-faults";
import { createTestDatabase } from "@/testing/database";
import { doctor, expectOnly, linesOf } from "@/testing/doctor";
import { STRIPE_EVENT_TYPES } from "@/server/outside/processor/stripe/events";
import { testGateway } from "@/testing/gateway";
import { serve } from "@/testing/http-server";
import { query } from "@/testing/sql";
import { signedIn } from "@/testing/staff";
import { CHECK_TITLES, type CheckId } from "./report";
import { runChecks } from "./run-checks";

const gateway = await testGateway({ handlers: { "/healthz": async () => healthz() } });
const { ctx, sandbox, merchant, otherMerchant, environment } = gateway;
const { DATABASE_URL, TWILIO_ACCOUNT_SID } = environment;
const CONNECTED = "acct_1LakesideEyeClinic";
const SERVICE = `MG${TWILIO_ACCOUNT_SID.slice(2)}`;
const CLOSED = `127.0.0.1:${await freePort()}`;

async function payAndHear() {
  await merchant.pay(await merchant.wallet("pm_card_visa"), [2500]);
  await expect.poll(() => readArrivals(ctx)).toEqual({ lastVerifiedAt: expect.any(Date), rejected: [] });
}

async function changeMerchants(data: object, id?: string) {
  const before = await ctx.db.merchant.findMany();
  await ctx.db.merchant.updateMany({ where: { id }, data });
  onTestFinished(async () => {
    for (const row of before) await ctx.db.merchant.update({ where: { id: row.id }, data: row });
  });
}

afterEach(async () => {
  await sandbox.control("/setup", {});
  await sandbox.control("/carriers", {});
});

test("a new install has no failure, and is told what is left to do", async () => {
  const report = await doctor(gateway);
  expect(report.checks.map(({ id }) => id)).toEqual(Object.keys(CHECK_TITLES));
  const left = report.checks.filter(({ status }) => status !== "ok").map(({ id, status }) => `${id} ${status}`);
  expect(left).toEqual(["address warn", "admin warn", "mode warn", "webhook-events warn"]);
  expect(report.ok).toBe(true);
  expect(formatReport(report)).toMatch(/^WARN +Admin +The dashboard has no admin\. → Run "tandem create-admin/m);
});

test("a misspelt setting is named with the one that was meant, and another program's is left alone", async () => {
  const typos = { TANDEM_TIMEZONE: "UTC", TANDEM_DRIAN_SECONDS: "5", TANDEM_METRIC_TOKEN: "hush", SMTP_USER: "me" };
  const lines = linesOf(await doctor(gateway, typos), "settings");
  expect(lines.split("\n")).toEqual([
    expect.stringMatching(/^warn: TANDEM_TIMEZONE is not a setting.*TANDEM_TIME_ZONE/),
    expect.stringContaining("TANDEM_DRAIN_SECONDS"),
    expect.stringContaining("TANDEM_METRICS_TOKEN"),
  ]);
  expect(lines).not.toContain("hush");
});

describe("an install that is in use", () => {
  test("shows its admins that all is in order", async () => {
    await checkEncryptionKey(ctx);
    await payAndHear();
    const report = await (await signedIn(ctx, "ADMIN", null)).call("doctor.report");
    expect(report.checks.filter(({ status }: { status: string }) => status !== "ok")).toEqual([]);
    expect(linesOf(report, "publishable-key")).toContain("of the secret key’s account");
  });

  test("is only read: no row changes, each request is a GET, and nothing is sent", async () => {
    await gateway.stopWorker();
    onTestFinished(gateway.startWorker);
    await ctx.background.finish();
    const tables = await query(
      DATABASE_URL,
      "SELECT format('%I.%I', schemaname, relname) AS name FROM pg_stat_user_tables ORDER BY 1",
    );
    const everyRow = tables
      .map(({ name }) => `SELECT '${name}', xmin::text, ctid::text FROM ${name}`)
      .join(" UNION ALL ");
    const [rows, requests] = [await query(DATABASE_URL, everyRow), await sandbox.control("/requests")];

    // A real call that is refused raises a set-up fault, and a paced one takes a row.
    await sandbox.control("/setup", { deniedResources: ["refunds"] });
    const report = await doctor(gateway, { CASI_TOKEN: "old", TWILIO_MESSAGING_SERVICE_SID: SERVICE });

    const failed = report.checks.filter(({ status }) => status === "fail").map(({ id }) => id);
    expect(failed).toEqual(["worker", "permissions", "casi"]);
    expect(linesOf(report, "worker")).toContain('Run "tandem worker"');
    expect(await query(DATABASE_URL, everyRow)).toEqual(rows);
    const made = (await sandbox.control("/requests")).slice(requests.length);
    expect(new Set(made.map(({ method }: { method: string }) => method))).toEqual(new Set(["GET"]));
    expect(made.filter(({ path }: { path: string }) => /casi\/(insert|remove)/.test(path))).toEqual([]);
    expect(await sandbox.control("/inbox")).toEqual([]);
  });
});

describe("a setting that is wrong", () => {
  const wrongPassword = Object.assign(new URL(DATABASE_URL), { password: "hunter2" }).href;
  test.for<[CheckId, Environment, RegExp]>([
    ["settings", { TANDEM_BASE_URL: "https://pay.example/hunter2" }, /^fail: TANDEM_BASE_URL must have no path/],
    ["settings", { STRIPE_PUBLISHABLE_KEY: "pk_live_hunter2" }, /^fail: STRIPE_PUBLISHABLE_KEY is a live key/],
    ["settings", { STRIPE_SECRET_KEY: "" }, /^fail: STRIPE_SECRET_KEY is required/],
    ["database", { DATABASE_URL: wrongPassword }, /^fail: .*password authentication failed.*DATABASE_URL/],
    ["database", { DATABASE_URL: `postgres://me:hunter2@${CLOSED}/tandem` }, /^fail: .*ECONNREFUSED/],
    ["encryption-key", { TANDEM_ENCRYPTION_KEY: "hunter2".repeat(5) }, /^fail: TANDEM_ENCRYPTION_KEY is not the key/],
    ["encryption-key", { TANDEM_NEXT_ENCRYPTION_KEY: "hunter2".repeat(5) }, /^warn: .* is being changed/],
    ["secret-key", { STRIPE_SECRET_KEY: "sk_test_hunter2" }, /^fail: Stripe rejects the secret key/],
    ["secret-key", { STRIPE_API_URL: `http://${CLOSED}` }, /^fail: Stripe did not answer/],
    ["publishable-key", { STRIPE_PUBLISHABLE_KEY: "pk_test_hunter2" }, /^fail: Stripe rejects it/],
    ["smtp", { SMTP_URL: `smtp://me:hunter2@${CLOSED}` }, /^fail: The mail server refused the connection/],
    ["smtp", { SMTP_URL: "", MAIL_FROM: "" }, /^warn: SMTP_URL is not set, though it is needed by Lakeside/],
    ["twilio", { TWILIO_AUTH_TOKEN: "hunter2" }, /^fail: Twilio refused the login/],
    ["twilio", { TWILIO_API_URL: `http://${CLOSED}` }, /^fail: Twilio refused the connection/],
    ["twilio", { TWILIO_FROM: "+15005550007" }, /^fail: Twilio cannot send from the number/],
    ["twilio", { TWILIO_FROM: "+1500555000" }, /^fail: Twilio cannot send from the number/],
    ["twilio", { TWILIO_MESSAGING_SERVICE_SID: "MG0" }, /^fail: Twilio does not know the Messaging Service/],
    ["casi", { CASI_TOKEN: "hunter2" }, /^fail: CASI rejects the token \(HTTP 401\)/],
    ["casi", { CASI_UPSTREAM_ENV: "nowhere" }, /^fail: CASI refuses the request \(HTTP 400\)/],
    ["casi", { CASI_URL: `${sandbox.url}/elsewhere` }, /^fail: CASI refuses the request \(HTTP 404\)/],
    ["casi", { CASI_URL: `http://${CLOSED}` }, /^fail: CASI did not answer/],
  ])("fails %s alone, and is not printed (%#)", async ([id, changes, line]) => {
    const report = await doctor(gateway, changes);
    expectOnly(report, id, line);
    expect(JSON.stringify(report)).not.toContain("hunter2");
  });

  test("is a public address without TLS, or one that leads elsewhere", async () => {
    const elsewhere = await serve(async () => new Response("Welcome to nginx"));
    onTestFinished(() => elsewhere.close());
    const at = (TANDEM_BASE_URL: string) => doctor(gateway, { TANDEM_BASE_URL });
    expect(linesOf(await at("http://pay.example"), "address")).toMatch(/^fail: .* is not HTTPS/);
    expect(linesOf(await at(`http://${CLOSED}`), "address")).toMatch(/^warn: .* refused the connection/);
    const report = await at(elsewhere.url);
    expect(linesOf(report, "address")).toMatch(/^warn: Something other than Tandem/);
    expectOnly(report, "webhook-endpoint", /^fail: Stripe has no endpoint at .*, only at .*\/processor\/events/);
  });
});

describe("a Stripe account that is not ready", () => {
  const host = new URL(gateway.url).hostname;
  const connected = (standing: object | null) => ({ connectedAccounts: { [CONNECTED]: standing } });
  test.for<[CheckId, object, RegExp]>([
    ["permissions", { deniedResources: ["refunds", "events"] }, /^fail: .*lacks Refunds: Write and Events: Read/],
    ["permissions", { deniedResources: ["files", "radar"] }, /^warn: .*Files: Write.*Early Fraud Warnings: Read/],
    [
      "webhook-endpoint",
      { endpoints: [{ events: STRIPE_EVENT_TYPES.filter((type) => type !== "review.opened") }] },
      /^warn: .*not sent review.opened/,
    ],
    ["payouts", { deniedResources: ["payouts", "transfers"] }, /^warn: .*lacks Payouts: Read and Transfers: Read/],
    ["webhook-endpoint", { endpoints: [{ events: STRIPE_EVENT_TYPES }] }, /^warn: .* is not sent payout\.canceled/],
    ["account", { account: { chargesEnabled: false } }, /^fail: acct_\w+ cannot take payments/],
    ["account", { account: { cardPayments: "pending" } }, /^fail: Card payments are still pending/],
    ["account", { account: { achPayments: "inactive" } }, /^fail: Bank debits are not active.*Lakeside/],
    ["account", { account: { achPayments: null } }, /^warn: Bank debits are not requested/],
    ["account", { account: { country: "CA" } }, /^warn: .* is in CA/],
    ["account", { deniedResources: ["account"] }, /^warn: .*may not read the account.*Accounts: Read/],
    ["connected-account", connected(null), /^fail: acct_1Lake\w+ \(Lakeside.*\) is not connected/],
    ["connected-account", connected({ transfers: "inactive" }), /^fail: .*, transfers are not active/],
    ["connected-account", connected({ chargesEnabled: false, cardPayments: null }), /^fail: .*disabled and card/],
    ["webhook-endpoint", { endpoints: [] }, /^fail: Stripe has no endpoint/],
    ["webhook-endpoint", { endpoints: [{ isEnabled: false }] }, /^fail: .* is disabled/],
    ["webhook-endpoint", { endpoints: [{ payload: "thin" }] }, /^fail: .* thin events.*Snapshot/],
    ["webhook-endpoint", { endpoints: [{ events: ["refund.created"] }] }, /^fail: .* is not sent payment_intent\./],
    ["webhook-endpoint", { endpoints: [{ apiVersion: "2020-08-27" }] }, /^warn: .* API version 2020-08-27/],
    ["webhook-endpoint", { endpoints: [{ isEnabled: false }, { url: `${gateway.url}/processor/events?v=2` }] }, /^ok/],
    ["webhook-endpoint", { deniedResources: ["webhook_endpoints"] }, /^warn: .*Webhook Endpoints: Read/],
    ["wallet-domain", { domains: { [host]: null } }, /^fail: .* is not registered/],
    ["wallet-domain", { domains: { [host]: { isEnabled: false } } }, /^fail: .* is disabled/],
    ["wallet-domain", { domains: { [host]: { applePay: false } } }, /^fail: .* is not active for Apple Pay\./],
  ])("shows under %s: %j", async ([id, setup, line]) => {
    await sandbox.control("/setup", setup);
    expectOnly(await doctor(gateway), id, line);
  });

  test("is no failure for what no merchant offers", async () => {
    await changeMerchants({ cardChannels: ["WEBFORM"], bankAccountChannels: [], connectedAccountId: null });
    await sandbox.control("/setup", { account: { achPayments: "inactive" }, domains: { [host]: null } });
    const report = await doctor(gateway, { CASI_URL: "", CASI_TOKEN: "", CASI_FRAME_ORIGIN: "" });
    expectOnly(report, "account", /^ok: .* but no bank debits/);
    for (const id of ["wallet-domain", "connected-account", "casi"] as const)
      expect(linesOf(report, id)).toMatch(/^skip/);
  });

  test("has a line for each connected account and each embedding site, in which a name is only text", async () => {
    const changes = { name: "A\u001b[2J", connectedAccountId: "acct_2", embedOrigins: ["https://shop.example:*"] };
    await changeMerchants(changes, merchant.id);
    await sandbox.control("/setup", { ...connected(null), domains: { "shop.example": null } });
    const report = await doctor(gateway);
    expectOnly(report, "connected-account", new RegExp(`^ok: acct_2 .*\nfail: ${CONNECTED} \\(${otherMerchant.name}`));
    expect(linesOf(report, "wallet-domain")).toMatch(/^ok: .*\nwarn: shop\.example is not registered/);
    expect(formatReport(report)).not.toContain("\u001b");
  });

  test("does not know the database's payments, or is not the publishable key's", async () => {
    const newest = await ctx.db.allocation.findFirstOrThrow({ orderBy: { id: "desc" } });
    const rename = (processorPaymentId: string | null) =>
      ctx.db.allocation.update({ where: { id: newest.id }, data: { processorPaymentId } });
    await rename("pi_elsewhere");
    const report = await doctor(gateway).finally(() => rename(newest.processorPaymentId));
    expectOnly(report, "stripe-data", /^fail: .*does not know this database's newest payment/);

    // Stripe answers another account's publishable key as if the payment did not exist.
    const stripe = await serve(async (request) => {
      const { pathname, search } = new URL(request.url);
      if (request.headers.get("authorization")?.includes("pk_"))
        return Response.json({ error: { type: "invalid_request_error", code: "resource_missing" } }, { status: 404 });
      return fetch(sandbox.url + pathname + search, {
        headers: { authorization: request.headers.get("authorization")! },
      });
    });
    onTestFinished(() => stripe.close());
    expectOnly(await doctor(gateway, { STRIPE_API_URL: stripe.url }), "publishable-key", /^fail: It is of another/);
  });
});

test("a rejected event fails the check until one verifies, and a stranger's unsigned post only warns", async () => {
  const post = (headers = {}) => fetch(`${gateway.url}/processor/events`, { method: "POST", body: "{}", headers });
  await post();
  expectOnly(await doctor(gateway), "webhook-events", /^warn: .*no Stripe-Signature/);
  await post({ "stripe-signature": Stripe.webhooks.generateTestHeaderString({ payload: "{}", secret: "whsec_old" }) });
  expectOnly(await doctor(gateway), "webhook-events", /^fail: .*1 event.*does not match STRIPE_WEBHOOK_SECRET/m);
  await payAndHear();
  expectOnly(await doctor(gateway), "webhook-events", /^ok/);
});

test("the mail server's login and TLS are tried", async () => {
  const as = (password: string) => environment.SMTP_URL.replace("//", `//me:${password}@`);
  await sandbox.control("/carriers", { mailLogin: { user: "me", password: "right" } });
  expectOnly(await doctor(gateway, { SMTP_URL: as("right") }), "smtp", /^ok: .* and the login/);
  expectOnly(await doctor(gateway, { SMTP_URL: as("wrong") }), "smtp", /^fail: .*refused the login/);
  await sandbox.control("/carriers", { mailStartTls: true });
  expectOnly(await doctor(gateway), "smtp", /^fail: .*certificate/);
});

test("Twilio's API key, auth token, kind of account and 10DLC campaign are read", async () => {
  const made = await fetch(`${sandbox.url}/2010-04-01/Accounts/${TWILIO_ACCOUNT_SID}/Keys.json`, {
    method: "POST",
    headers: { authorization: `Basic ${btoa(`${TWILIO_ACCOUNT_SID}:${environment.TWILIO_AUTH_TOKEN}`)}` },
  });
  const { sid, secret } = await made.json();
  const key = { TWILIO_API_KEY_SID: sid, TWILIO_API_KEY_SECRET: secret, TWILIO_MESSAGING_SERVICE_SID: SERVICE };
  expectOnly(await doctor(gateway, { ...key, TWILIO_AUTH_TOKEN: "" }), "twilio", /^ok/);
  expectOnly(await doctor(gateway, { ...key, TWILIO_AUTH_TOKEN: "old" }), "twilio", /^fail: .*TWILIO_AUTH_TOKEN/);
  await sandbox.control("/carriers", { twilioTrial: true, textError: 30_034 });
  expectOnly(await doctor(gateway, key), "twilio", /^fail: .*trial account.*\nwarn: .*10DLC/);
});

test.for([
  [25, /^warn: This machine is \d+ s ahead of Stripe and \d+ s ahead of the database/],
  [-400, /^fail: This machine is \d+ s behind Stripe.*NTP/],
] as const)("a clock that is %i s off shows", async ([seconds, line]) => {
  const clock = { ...systemClock, now: () => new Date(Date.now() + seconds * 1000) };
  expect(linesOf(await runChecks({ ...ctx, clock }), "clock")).toMatch(line);
});

test("a change of the encryption key fails without both keys", async () => {
  await ctx.db.encryptionKey.create({ data: { id: "another" } });
  onTestFinished(async () => {
    await ctx.db.encryptionKey.delete({ where: { id: "another" } });
  });
  expectOnly(await doctor(gateway), "encryption-key", /^fail: .*TANDEM_PREVIOUS_ENCRYPTION_KEY/);
});

test("an open set-up fault is repeated", async () => {
  const fault = { service: "EMAIL", merchantId: null, code: "554", cause: "No relay.", remedy: "Allow it." } as const;
  await reportSetupFault(ctx, fault);
  onTestFinished(async () => {
    await ctx.db.setupFault.deleteMany();
  });
  expectOnly(await doctor(gateway), "setup-fault", /^warn: No relay\. Allow it\./);
});

describe("a database that is not ready", () => {
  async function another(migrated: boolean) {
    const database = await createTestDatabase({ migrated });
    onTestFinished(() => database.drop());
    const after = (statement: string) =>
      query(database.url, statement).then(() => doctor(gateway, { DATABASE_URL: database.url }));
    return { ...database, after };
  }

  test("is not migrated by the check", async () => {
    const { url, after } = await another(false);
    const report = await after("SELECT 1");
    expectOnly(report, "migrations", /^fail: .*tandem migrate/);
    expect(linesOf(report, "worker")).toMatch(/^skip: Needs the migrations/);
    expect(linesOf(report, "account")).toMatch(/^ok/);
    expect(await query(url, "SELECT relname FROM pg_stat_user_tables")).toEqual([]);
  });

  test("is used through a role that may only read", async () => {
    const { url } = await another(true);
    const username = `reader_${new URL(url).pathname.slice(1)}`;
    await query(url, `CREATE ROLE ${username} LOGIN PASSWORD 'reader' IN ROLE pg_read_all_data`);
    const report = await doctor(gateway, {
      DATABASE_URL: Object.assign(new URL(url), { username, password: "reader" }).href,
    });
    expectOnly(report, "migrations", /^fail: The role reader_\w+ of DATABASE_URL lacks .* --grant reader_/);
  });

  test("has other migrations, is the sandbox's, or is read-only", async () => {
    const { url, after } = await another(true);
    const newer = await after(`INSERT INTO _prisma_migrations (id, checksum, migration_name, finished_at)
      VALUES ('1', '', '3000_later', now())`);
    expect(linesOf(newer, "migrations")).toMatch(/^warn: A newer version has applied 1 migration/);
    const tooNew = await after("INSERT INTO required_migrations VALUES ('3000_later')");
    expectOnly(tooNew, "migrations", /^fail: The schema needs 3000_later/);
    const older = await after("DELETE FROM _prisma_migrations WHERE migration_name ~ '_install$|_later$'");
    expectOnly(older, "migrations", /^fail: The database lacks 1 migration/);
    expectOnly(await after("UPDATE _prisma_migrations SET checksum = ''"), "migrations", /^fail: .* has changed/);
    expectOnly(await after("COMMENT ON TABLE _prisma_migrations IS 'sandbox'"), "database", /^fail: .*sandbox mode/);
    const readOnly = `ALTER DATABASE ${new URL(url).pathname.slice(1)} SET default_transaction_read_only = on`;
    expectOnly(await after(readOnly), "database", /^fail: It is read-only/);
  });
});
