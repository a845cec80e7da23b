import { randomBytes, randomUUID } from "node:crypto";
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { copyTables } from "@/testing/backup";
import { expect, test } from "@playwright/test";
import { startPostgres, type Postgres } from "@/cli/postgres/server";
import { freePort } from "@/cli/processes/ports";
import { query } from "@/testing/sql";
import { totp } from "@/testing/totp";
import { launch, newCopy, TANDEM, type Launched } from "../support/launch";
import { submitSignIn } from "../support/staff";

const hex = () => randomBytes(32).toString("hex");
const running: (Launched | Postgres)[] = [];
let cwd: string;

test.afterAll(async () => {
  for (const process of running.toReversed()) await process.stop();
  rmSync(cwd, { recursive: true, force: true });
});

function start(command: string[], env: Record<string, string>, log: string) {
  const launched = launch(command, { cwd, env, log });
  running.push(launched);
  return launched;
}

/** A PostgreSQL and a stand-in for Stripe that are no part of the product, and the settings that name them. */
async function outsideServices() {
  const { TANDEM_DATA_DIR, PORT, SANDBOX_PORT } = await newCopy();
  cwd = TANDEM_DATA_DIR;
  const keys = { secretKey: `sk_test_${hex()}`, publishableKey: `pk_test_${hex()}`, webhookSecret: `whsec_${hex()}` };
  const options = {
    ...keys,
    host: "127.0.0.1",
    port: Number(SANDBOX_PORT),
    dataDir: null,
    eventsUrl: `http://127.0.0.1:${PORT}/processor/events`,
    casiToken: hex(),
    twilioAccountSid: hex(),
    twilioAuthToken: hex(),
  };
  const sandbox = [process.execPath, join(TANDEM[1]!, "../sandbox.js")];
  const stripe = start(sandbox, { TANDEM_SANDBOX_OPTIONS: JSON.stringify(options) }, "stripe.log");
  const postgres = await startPostgres({ folder: join(cwd, "postgres"), durable: false });
  running.push(postgres);
  await stripe.ready("The sandbox is at");
  return {
    PORT,
    DATABASE_URL: postgres.url,
    TANDEM_BASE_URL: `http://127.0.0.1:${PORT}`,
    TANDEM_SECRET: hex(),
    TANDEM_ENCRYPTION_KEY: hex(),
    STRIPE_SECRET_KEY: `${keys.secretKey}\n`,
    STRIPE_PUBLISHABLE_KEY: keys.publishableKey,
    STRIPE_WEBHOOK_SECRET: keys.webhookSecret,
    STRIPE_API_URL: `http://127.0.0.1:${SANDBOX_PORT}`,
    STRIPE_SCRIPT_URL: `http://127.0.0.1:${SANDBOX_PORT}/js/stripe.js`,
  };
}

test("production starts empty, gets an admin, a merchant and a client, takes a payment, and has no demo", async ({
  page,
}) => {
  const env = await outsideServices();
  const url = (path: string) => env.TANDEM_BASE_URL + path;

  const refused = start([...TANDEM, "start"], { ...env, TANDEM_ENCRYPTION_KEY: "" }, "refused.log");
  expect(await refused.ended).toBe("exit code 1");
  expect(refused.printed()).toContain("TANDEM_ENCRYPTION_KEY is required");

  for (const TANDEM_BASE_URL of [url("/pay"), url("?a=b"), url("").replace("//", "//me:hunter2@")]) {
    const mistaken = start([...TANDEM, "start"], { ...env, TANDEM_BASE_URL }, "address.log");
    expect(await mistaken.ended).toBe("exit code 1");
    expect(mistaken.printed().trim()).toMatch(/^tandem: TANDEM_BASE_URL must have no [\w ]+\. (End|Remove) .*$/);
  }

  const doctor = async (...flags: string[]) => {
    const run = start([...TANDEM, "doctor", ...flags], env, "doctor.log");
    return { ended: await run.ended, printed: run.printed() };
  };
  expect(await doctor()).toEqual({
    ended: "exit code 1",
    printed: expect.stringMatching(/^FAIL +Migrations .*migrate/m),
  });

  // All three migrate the empty database at once.
  const app = start([...TANDEM, "start", "--no-worker"], env, "app.log");
  const worker = start([...TANDEM, "worker"], env, "worker.log");
  const admin = start([...TANDEM, "create-admin", "--email", "ada@example.com"], env, "admin.log");
  await Promise.all([app.ready(), worker.ready("The worker is running"), admin.ready("Password")]);
  expect(await query(env.DATABASE_URL, "SELECT id FROM merchants")).toEqual([]);
  expect(await query(env.DATABASE_URL, "SELECT email FROM staff_members")).toEqual([{ email: "ada@example.com" }]);
  expect(readdirSync(cwd)).not.toContain(".tandem");

  for (const path of ["/demo", `/demo/orders/${randomUUID()}`])
    expect((await page.request.get(url(path))).status(), path).toBe(404);
  for (const path of ["/demo/bill", "/demo/orders"]) expect((await page.request.post(url(path))).status()).toBe(404);
  await page.goto(url("/"));
  await expect(page.locator("body")).not.toContainText(/demo|sandbox/i);

  await page.goto(url("/admin/merchants"));
  const password = /only now: (\S+)/.exec(admin.printed())![1]!;
  await submitSignIn(page, { email: "ada@example.com", password });
  // Production lets an admin do nothing else until two-step sign-in is on.
  await expect(page).toHaveURL(/\/account\?/);
  const asAdmin = async (procedure: string, data: object) => {
    const reply = await page.request.post(url(`/api/staff/${procedure}`), { data });
    await expect(reply).toBeOK();
    return (await reply.json()).result.data;
  };
  const { totpUri } = await asAdmin("account.beginTwoStep", { password });
  await asAdmin("account.confirmTwoStep", { code: totp(new URL(totpUri).searchParams.get("secret")!) });
  const { id: merchantId } = await asAdmin("merchants.create", { name: "Hillside Clinic" });
  const client = { name: "Billing", scopes: ["merchant-pci"], merchantIds: [merchantId] };
  const { clientId, clientSecret } = await asAdmin("clients.create", client);

  const form = { grant_type: "client_credentials", client_id: clientId, client_secret: clientSecret };
  const { access_token } = await (await page.request.post(url("/oauth2/token"), { form })).json();
  const pay = () =>
    page.request.post(url("/v2/token/payments"), {
      headers: { Authorization: `Bearer ${access_token}`, "X-Merchant-Id": merchantId },
      data: {
        merchantTransactionId: "first",
        amount: 2500,
        currencyCode: "USD",
        customer: { firstName: "Pat", lastName: "Example" },
        paymentAllocations: [{ amount: 2500, paymentMethod: { type: "CARD", vendorPaymentMethodId: "pm_card_visa" } }],
      },
    });
  const restore = await copyTables(env.DATABASE_URL);
  const paid = (await (await pay()).json()).data;
  expect(paid).toMatchObject({ status: "COMPLETED", capturedAmount: 2500 });

  await restore();
  expect((await pay()).status()).toBe(503);
  const recovery = start([...TANDEM, "recover"], env, "recover.log");
  expect(await recovery.ended).toBeUndefined();
  expect(recovery.printed()).toContain(`${paid.id}  "first"  $25.00  COMPLETED`);
  expect(await (await pay()).json()).toMatchObject({ data: { id: paid.id, status: "COMPLETED" } });

  const { ended, printed } = await doctor("--json");
  expect(JSON.parse(printed).checks).toContainEqual(expect.objectContaining({ id: "worker", status: "ok" }));
  expect(ended).toBeUndefined();

  for (const [command, name, value] of [
    ["start", "TANDEM_ENCRYPTION_KEY", hex()],
    ["worker", "STRIPE_SECRET_KEY", `sk_test_${hex()}`],
  ] as const) {
    const mistaken = start(
      [...TANDEM, command],
      { ...env, PORT: String(await freePort()), [name]: value },
      `${name}.log`,
    );
    expect(await mistaken.ended).toBe("exit code 1");
    expect(mistaken.printed().trim()).toMatch(new RegExp(`^tandem: ${name} is .*$`));
  }

  await running.find((process) => "url" in process)!.stop();
  for (const path of ["/readyz", "/admin/merchants", `/checkout/${randomUUID()}`]) {
    const refusal = await page.request.get(url(path));
    expect([path, refusal.status(), refusal.headers()["retry-after"]]).toEqual([path, 503, "2"]);
  }
  expect(await Promise.all([app.stop(), worker.stop()])).toEqual([undefined, undefined]);
});
