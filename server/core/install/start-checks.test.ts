import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { startSandbox } from "@/sandbox/server";
import { createContext } from "@/server/create-context";
import type { Context } from "@/server/platform/context";
import { readSettings } from "@/server/platform/settings";
import { testGateway } from "@/testing/gateway";
import { SANDBOX_OPTIONS } from "@/testing/standalone-sandbox";
import { inspectAccount } from "./account-check";
import { readInstall } from "./install";
import { inspectEncryptionKey } from "./key-check";
import { checkAtStart } from "./start-checks";

const gateway = await testGateway({ worker: false });
const { ctx, merchant, sandbox } = gateway;

async function otherAccount(mode: string) {
  const keys = { secretKey: `sk_${mode}_other`, publishableKey: `pk_${mode}_other` };
  const running = await startSandbox({ ...SANDBOX_OPTIONS, ...keys, eventsUrl: `${gateway.url}/unused` });
  afterAll(() => running.close());
  return {
    STRIPE_API_URL: running.url,
    STRIPE_SECRET_KEY: keys.secretKey,
    STRIPE_PUBLISHABLE_KEY: keys.publishableKey,
  };
}

const OTHER_TEST = await otherAccount("test");
const OTHER_LIVE = await otherAccount("live");
const OTHER_KEY = { TANDEM_ENCRYPTION_KEY: "k".repeat(32) };

async function inProduction<Result>(env: object, work: (ctx: Context) => Promise<Result>) {
  const settings = readSettings({ ...gateway.environment, TANDEM_SANDBOX_URL: undefined, ...env });
  const copy = createContext(settings, { log: ctx.log });
  return work(copy).finally(() => copy.close());
}

const start = (env = {}) => inProduction(env, checkAtStart);

/** As the upgrade from version 0.1.0 leaves it. */
async function forget() {
  await ctx.db.encryptionKey.deleteMany();
  await ctx.db.install.updateMany({ data: { accountId: null, isLive: null, secretKeyHash: null } });
}

beforeAll(async () => {
  // A database that has nothing at Stripe can still change its account and mode.
  await start(OTHER_LIVE);
  await start();
  await merchant.post("/v2/token/payments", {
    merchantTransactionId: "first",
    amount: 2500,
    currencyCode: "USD",
    customer: { firstName: "Pat", lastName: "Example" },
    paymentAllocations: [{ amount: 2500, paymentMethod: { type: "CARD", vendorPaymentMethodId: "pm_card_visa" } }],
  });
});
beforeEach(forget);

test.each([
  [OTHER_KEY, /^TANDEM_ENCRYPTION_KEY is not the key .* Set it to/],
  [OTHER_TEST, /^STRIPE_SECRET_KEY is of a Stripe account \(acct_\w+, test mode\) that does not know .* Set the keys/],
  [OTHER_LIVE, /^STRIPE_SECRET_KEY is .*live .* or use a new database/],
  [{ STRIPE_SECRET_KEY: "sk_test_revoked" }, /^STRIPE_SECRET_KEY is rejected by Stripe. Set it to/],
])("%j stops the first start after the upgrade, and each later one", async (env, line) => {
  await expect(start(env)).rejects.toThrow(line);
  expect(await start()).toBeNull();
  await expect(start(env)).rejects.toThrow(line);
  expect(await start()).toBeNull();
});

test("keys of two modes are refused before anything is asked", () => {
  expect(() => readSettings({ ...gateway.environment, STRIPE_PUBLISHABLE_KEY: "pk_live_1" })).toThrow(
    "STRIPE_PUBLISHABLE_KEY is a live key, and STRIPE_SECRET_KEY a test key. Take both from one mode",
  );
});

test("a Stripe that hangs holds up no start, and a live key is refused without it", async () => {
  await start();
  await sandbox.fault("GET", "/v1/account", "delay", { delayMs: 4000 });
  expect(await start()).toMatch("Stripe has not answered");
  await expect(start({ ...OTHER_LIVE, STRIPE_API_URL: gateway.url })).rejects.toThrow("was used with test keys");
});

test("the read-only checks record nothing", async () => {
  const before = await readInstall(ctx);
  expect(await inProduction({}, inspectEncryptionKey)).toBe("UNRECORDED");
  expect(await inProduction(OTHER_KEY, inspectEncryptionKey)).toBe("WRONG");
  expect(await inProduction({}, inspectAccount)).toMatchObject({ kind: "FITS" });
  expect(await readInstall(ctx)).toEqual(before);
  expect(await ctx.db.encryptionKey.count()).toBe(0);
});
