import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { clientsOf, DAY, SANDBOX_OPTIONS, startEventSink } from "@/testing/standalone-sandbox";

async function launch(options: object) {
  const child = fork(join(import.meta.dirname, "main.ts"), {
    execArgv: ["--import", "tsx"],
    env: { ...process.env, TANDEM_SANDBOX_OPTIONS: JSON.stringify({ ...SANDBOX_OPTIONS, ...options }) },
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  const [{ url }] = await once(child, "message");
  return { child, ...clientsOf(url) };
}

function end(child: ChildProcess, signal: NodeJS.Signals) {
  child.kill(signal);
  return once(child, "exit");
}

test("after kill -9 everything that was answered is still there, and no card number is on disk", async () => {
  const dataDir = mkdtempSync(join(tmpdir(), "tandem-sandbox-"));
  const sink = await startEventSink();
  onTestFinished(() => {
    sink.close();
    rmSync(dataDir, { recursive: true });
  });
  const options = { dataDir, eventsUrl: sink.url, enabledEvents: ["payment_intent.amount_capturable_updated"] };
  const card = { number: "4000056655665556", exp_month: 1, exp_year: 2060 };

  const before = await launch(options);
  await before.control("POST", "/events", { delivery: "hold" });
  await before.advance(3 * DAY);
  const customer = (await before.stripe.customers.create()).id;
  const method = (await before.stripe.paymentMethods.create({ type: "card", card })).id;
  const params = {
    amount: 900,
    currency: "usd",
    confirm: true,
    capture_method: "manual",
    customer,
    payment_method: method,
  } as const;
  await before.post("/receiver/clinic", "a webhook");
  const held = await before.stripe.paymentIntents.create(params, { idempotencyKey: "hold" });
  await end(before.child, "SIGKILL");

  const after = await launch(options);
  expect((await after.stripe.paymentIntents.create(params, { idempotencyKey: "hold" })).id).toBe(held.id);
  expect((await after.control("GET", "/clock")).body.now).toBeGreaterThanOrEqual(held.created);
  expect((await after.control("GET", "/webhooks")).body).toMatchObject([{ body: "a webhook" }]);
  await after.control("POST", "/events", { delivery: "normal" });
  await expect.poll(() => sink.events).toMatchObject([{ data: { object: { id: held.id } } }]);
  await after.advance(7 * DAY);
  expect((await after.stripe.paymentIntents.list({ customer })).data).toMatchObject([
    { cancellation_reason: "expired" },
  ]);
  expect(await end(after.child, "SIGTERM")).toEqual([0, null]);

  const files = readdirSync(dataDir, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const stored = files.map((file) => readFileSync(join(file.parentPath, file.name), "utf8")).join("");
  expect([stored.includes(method), stored.includes(card.number)]).toEqual([true, false]);
});
