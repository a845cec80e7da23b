import { randomUUID } from "node:crypto";
import { expect, onTestFinished, test } from "vitest";
import { openReceipt } from "@/server/checkout/receipts/open";
import { createContext } from "@/server/create-context";
import { announceKey } from "@/server/platform/key-register";
import { readSettings } from "@/server/platform/settings";
import { BASKET } from "@/testing/basket";
import { newBill } from "@/testing/bills";
import { testGateway } from "@/testing/gateway";
import { setUpTwoStep, signedIn, staffBrowser } from "@/testing/staff";
import { findBillByCode } from "../bills/link";
import { queueMessage } from "../messages/queue";
import { CIPHERED_COLUMNS } from "./ciphers";
import { checkEncryptionKey } from "./key-check";
import { rotateKey } from "./rotate-key";

const gateway = await testGateway({ worker: false });
const { ctx, merchant, sandbox } = gateway;
const OLD = gateway.environment.TANDEM_ENCRYPTION_KEY;
const [NEW, NEWER] = ["n".repeat(32), "m".repeat(32)];
const quiet = () => {};

type Keys = { current: string; previous?: string; next?: string };

const settingsWith = ({ current, previous, next }: Keys) =>
  readSettings({
    ...gateway.environment,
    TANDEM_ENCRYPTION_KEY: current,
    TANDEM_PREVIOUS_ENCRYPTION_KEY: previous,
    TANDEM_NEXT_ENCRYPTION_KEY: next,
  });

/** Another process on the same database. */
function copyWith(keys: Keys) {
  const copy = createContext(settingsWith(keys), { log: ctx.log });
  onTestFinished(() => copy.close());
  return copy;
}

async function restartWith(keys: Keys) {
  Object.assign(ctx.settings, settingsWith(keys));
  ctx.instances.clear();
  await checkEncryptionKey(ctx);
}

const nameOf = ({ table, column }: { table: string; column: string }) => `${table}.${column}`;

async function columnsOpenedBy(key: string) {
  const opened = [];
  for (const target of CIPHERED_COLUMNS) {
    const { rows } = await ctx.pool.query(`SELECT "${target.column}" AS value FROM ${target.table}`);
    const values = rows.map(({ value }) => (target.field ? value?.[target.field] : value)).filter(Boolean);
    if ((await Promise.all(values.map((value) => target.cipher.open(ctx, key, value)))).some(Boolean))
      opened.push(nameOf(target));
  }
  return opened;
}

await checkEncryptionKey(ctx);
const card = await merchant.wallet("pm_card_visa");
const customer = { ...card.customer, dateOfBirth: "1970-01-31" };
const pay = async () => (await merchant.pay(card, [18_000], { lineItems: BASKET, customer })).data;
const paid = await pay();
const statement = await newBill(merchant, { customer, description: "Eye exam" });
const manager = await signedIn(ctx, "MANAGER", merchant.id);
const { backupCodes } = await setUpTwoStep(manager);

const opensReceipt = async (url: string) => (await openReceipt(ctx, url.split("/").at(-1)!, "en")) !== null;
const isSignedIn = async () => (await manager.attempt("session.status")).status === 200;

async function signInWithBackupCode() {
  const browser = staffBrowser(ctx);
  await browser.signIn(manager.email);
  return browser.submit("code", { code: backupCodes.pop()! });
}

test("each encrypted column is one that a rotation covers", async () => {
  const { rows } = await ctx.pool.query(`
    SELECT table_name AS table, column_name AS column FROM information_schema.columns
    WHERE table_schema = 'public' AND column_name LIKE 'sealed%'`);
  expect(rows.length).toBeGreaterThan(5);
  expect(CIPHERED_COLUMNS.map(nameOf)).toEqual(expect.arrayContaining(rows.map(nameOf)));
});

test("a rotation needs the previous key, and waits for the last copy that writes with it", async () => {
  await expect(rotateKey(copyWith({ current: OLD }), quiet)).rejects.toThrow(/^Set TANDEM_ENCRYPTION_KEY to the new/);
  await announceKey(ctx);
  const rotating = copyWith({ current: NEW, previous: OLD });
  await expect(rotateKey(rotating, () => void announceKey(ctx))).rejects.toThrow("still has the old key");
  expect(await columnsOpenedBy(NEW)).toEqual([]);
  await ctx.db.encryptionKey.updateMany({ data: { inUseAt: null } });
});

test("while copies restart one by one, each reads what the others wrote, and staff stay signed in", async () => {
  await restartWith({ current: NEW, previous: OLD });
  const later = await pay();
  expect([await isSignedIn(), await opensReceipt(paid.receiptUrl)]).toEqual([true, true]);
  expect(await signInWithBackupCode()).toBe("/admin");

  await restartWith({ current: OLD, next: NEW });
  expect((await merchant.payment(later.id)).lineItems).toEqual(later.lineItems);
  expect([await isSignedIn(), await opensReceipt(later.receiptUrl)]).toEqual([true, true]);
  expect(await signInWithBackupCode()).toBe("/admin");
});

test("a rotation that is cut short and repeated beside payments leaves nothing under the old key, and loses nothing", async () => {
  const bill = { merchantTransactionId: randomUUID(), amount: 18_000, lineItems: BASKET };
  const session = await merchant.checkout({ customer, payment: bill });
  const content = { subject: "A subject", text: "Some words" };
  await queueMessage(ctx, ctx.db, { channel: "EMAIL", kind: "NOTICE", recipient: "pat@example.com", content });
  await sandbox.fault("POST", "/v1/refunds", "drop-request", { times: 20 });
  const refund = (await merchant.refund({ paymentId: paid.id }, { Prefer: "wait=0" })).data;
  await ctx.background.finish();
  const before = await columnsOpenedBy(OLD);
  expect(before).toEqual(expect.arrayContaining(["checkout_sessions.bill", "messages.sealedContent"]));
  expect(before.length).toBeGreaterThan(7);

  await restartWith({ current: NEW, previous: OLD });
  const kill = () => {
    throw new Error("Killed");
  };
  await expect(rotateKey(copyWith({ current: NEW, previous: OLD }), kill)).rejects.toThrow("Killed");
  for (const current of [OLD, NEW])
    await expect(checkEncryptionKey(copyWith({ current }))).rejects.toThrow(
      /^TANDEM_PREVIOUS_ENCRYPTION_KEY is missing/,
    );

  const [rotation, ...payments] = await Promise.all([
    rotateKey(copyWith({ current: NEW, previous: OLD }), quiet),
    pay(),
    pay(),
  ]);
  expect(rotation.unreadable).toBe(0);
  expect(payments.map(({ status }) => status)).toEqual(["COMPLETED", "COMPLETED"]);
  expect(await columnsOpenedBy(OLD)).toEqual([]);
  await expect(checkEncryptionKey(copyWith({ current: OLD }))).rejects.toThrow(/^TANDEM_ENCRYPTION_KEY is not the key/);

  await restartWith({ current: NEW });
  await sandbox.clearFaults();
  await gateway.advance(120);
  await gateway.startWorker();
  await expect.poll(async () => (await merchant.get(`/v2/refunds/${refund.id}`)).data.status).toBe("COMPLETED");
  expect((await gateway.webhooks(paid.id))[0].payload.lineItems).toEqual(paid.lineItems);
  await gateway.stopWorker();
  expect(JSON.stringify(await session.view())).toContain(BASKET[0]!.description);
  expect(await opensReceipt(paid.receiptUrl)).toBe(true);
  expect(await statement.read()).toEqual(statement.created);
  expect((await findBillByCode(ctx, statement.created.code))?.id).toBe(statement.id);
  expect(await isSignedIn()).toBe(false);
  expect(await signInWithBackupCode()).toBe("/admin");
});

test("a retired key outlives the next rotation, and signs no link for a later payment", async () => {
  await ctx.db.encryptionKey.updateMany({ data: { inUseAt: null } });
  await restartWith({ current: NEWER, previous: NEW });
  await rotateKey(ctx, quiet);
  expect(await columnsOpenedBy(NEW)).toEqual([]);
  await gateway.advance(1);

  // As a copy would that was frozen all through both rotations.
  Object.assign(ctx.settings, settingsWith({ current: OLD }));
  const { data: late } = await merchant.post("/v2/token/payments", {
    merchantTransactionId: randomUUID(),
    amount: 18_000,
    lineItems: BASKET,
    paymentAllocations: [{ amount: 18_000, paymentMethod: { type: "CARD", vendorPaymentMethodId: "pm_card_visa" } }],
  });

  await restartWith({ current: NEWER });
  expect((await merchant.payment(late.id)).lineItems).toEqual(late.lineItems);
  expect([await opensReceipt(paid.receiptUrl), await opensReceipt(late.receiptUrl)]).toEqual([true, false]);
});
