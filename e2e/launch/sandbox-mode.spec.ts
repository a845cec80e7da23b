import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@playwright/test";
import Stripe from "stripe";
import { ROOT } from "@/scripts/lib/paths.js";
import { query } from "@/testing/sql";
import { launch, newCopy, TANDEM, type Launched } from "../support/launch";
import { stack } from "../support/stack";
import { runPrintedCall } from "./printed-call";
import { killAll, processTree, stillAlive } from "./processes";

test.describe.configure({ mode: "serial" });

const NPM_START = ["npm", "start", "--prefix", ROOT];

let env: Awaited<ReturnType<typeof newCopy>>;
let tandem: Launched;
let paymentId: string;

async function start(command = [...TANDEM, "start"]) {
  tandem = launch(command, { cwd: env.TANDEM_DATA_DIR, env });
  await tandem.ready();
}

async function expectPayment() {
  const { data } = await runPrintedCall(tandem.printed());
  expect(data).toMatchObject({ status: "COMPLETED", paymentAllocations: [{ amount: 6000 }, { amount: 4000 }] });
  return data.id;
}

test.beforeAll(async () => {
  env = await newCopy();
  await start();
});

test.afterAll(async () => {
  await tandem.stop();
  rmSync(env.TANDEM_DATA_DIR, { recursive: true, force: true });
});

test("the start says which build of PostgreSQL it runs", async () => {
  const [{ server_version }] = await query(stack(env.TANDEM_DATA_DIR).databaseUrl, "SHOW server_version");
  expect(tandem.printed()).toContain(`Starting PostgreSQL ${server_version.split(" ")[0]} from `);
});

test("the printed curl pays with two cards each time, with secrets of this install's own", async () => {
  paymentId = await expectPayment();
  expect(await expectPayment()).not.toBe(paymentId);

  const own = stack(env.TANDEM_DATA_DIR);
  expect(statSync(join(env.TANDEM_DATA_DIR, "sandbox.json")).mode & 0o777).toBe(0o600);
  expect(own.merchants[0]!.clientSecret).not.toBe(stack().merchants[0]!.clientSecret);
  for (const { email, password } of own.staff) expect(tandem.printed()).toMatch(new RegExp(`${email} +${password}`));
});

test("the processor's events are stored, and a forged or oversized one is refused", async ({ request }) => {
  const { baseUrl, databaseUrl } = stack(env.TANDEM_DATA_DIR);
  const post = (data: string, headers = {}) => request.post(`${baseUrl}/processor/events`, { data, headers });
  const event = JSON.stringify({
    id: "evt_by_hand",
    object: "event",
    type: "payment_method.updated",
    data: { object: { id: "pm_unknown", object: "payment_method" } },
  });
  const { STRIPE_WEBHOOK_SECRET: secret } = JSON.parse(
    readFileSync(join(env.TANDEM_DATA_DIR, "environment.json"), "utf8"),
  );
  const signature = Stripe.webhooks.generateTestHeaderString({ payload: event, secret });

  expect(await (await post(event)).json()).toMatchObject({ status: 400, instance: "/processor/events" });
  expect((await post("x".repeat(2_000_000))).status()).toBe(413);
  const accepted = await post(event, { "Stripe-Signature": signature });
  expect(accepted.status()).toBe(200);
  expect(accepted.headers().vary, "which Next.js adds to whatever it routes").toContain("rsc");
  expect(await query(databaseUrl, "SELECT FROM processor_events WHERE id = 'evt_by_hand'")).toHaveLength(1);
});

test("a second start names the folder or the port that is taken", async () => {
  const other = await newCopy();
  const cwd = other.TANDEM_DATA_DIR;
  writeFileSync(join(cwd, ".env"), `\ufeffPORT="${env.PORT}"\r\n`);
  const sameFolder = launch([...TANDEM, "start"], { cwd, env, log: "same-folder.log" });
  const samePort = launch([...TANDEM, "start"], { cwd, env: { SANDBOX_PORT: other.SANDBOX_PORT } });

  expect(await Promise.all([sameFolder.ended, samePort.ended])).toEqual(["exit code 1", "exit code 1"]);
  expect(sameFolder.printed()).toContain(`already running on ${env.TANDEM_DATA_DIR}`);
  expect(samePort.printed()).toContain(`Port ${env.PORT} is in use`);
  rmSync(cwd, { recursive: true });
});

test("app, worker, sandbox and database come back by themselves after a crash", async ({ request }) => {
  const services = () =>
    processTree(tandem.pid).filter(({ command }) => /dist\/(app|worker|sandbox)\.js|bin\/postgres /.test(command));
  const { baseUrl, sandboxUrl } = stack(env.TANDEM_DATA_DIR);
  const before = services();
  expect(before).toHaveLength(4);

  killAll(before);

  await expect(async () => {
    expect(stillAlive(before)).toEqual([]);
    expect(services()).toHaveLength(4);
    await expect(await request.get(`${baseUrl}/readyz`)).toBeOK();
    await expect(await request.get(`${sandboxUrl}/_sandbox/inbox`)).toBeOK();
  }).toPass();
  await expectPayment();
});

test("after kill -9 of every process, or of the launcher alone, it starts again with its data", async () => {
  const before = stack(env.TANDEM_DATA_DIR);
  killAll(processTree(tandem.pid).reverse());

  await start();
  const orphans = processTree(tandem.pid);
  await tandem.stop("SIGKILL");
  await expect.poll(() => stillAlive(orphans)).toEqual([]);

  await start(NPM_START);

  const after = stack(env.TANDEM_DATA_DIR);
  expect([after.merchants, after.staff]).toEqual([before.merchants, before.staff]);
  expect(await query(after.databaseUrl, "SELECT status FROM payments WHERE id = $1", [paymentId])).toEqual([
    { status: "COMPLETED" },
  ]);
  await expectPayment();
});

test("SIGTERM to npm alone finishes the payment in hand, and leaves no process", async ({ request }) => {
  const { sandboxUrl, databaseUrl } = stack(env.TANDEM_DATA_DIR);
  const count = async () => (await query(databaseUrl, "SELECT count(*)::int FROM payments"))[0].count;
  const fault = { method: "POST", path: "/v1/payment_intents", effect: "delay", times: 2, delayMs: 2000 };
  await expect(await request.post(`${sandboxUrl}/_sandbox/faults`, { data: fault })).toBeOK();
  const [before, tree] = [await count(), processTree(tandem.pid)];

  const payment = expectPayment();
  await expect.poll(count, { intervals: [20] }).toBe(before + 1);
  expect(await tandem.stop("SIGTERM")).toBeUndefined();

  await payment;
  await expect.poll(() => stillAlive(tree)).toEqual([]);
});
