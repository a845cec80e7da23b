import { expect, test } from "vitest";
import type { Processor } from "@/server/outside/processor/types";
import { testGateway } from "@/testing/gateway";
import { reconciled } from "@/testing/reconciled";
import { signedIn } from "@/testing/staff";
import { readEverything } from "./reader/reader";

const gateway = await testGateway({ worker: false });
const { ctx, merchant, otherMerchant, sandbox } = gateway;
const admin = await signedIn(ctx, "ADMIN", null);

const add = (amount: number) => sandbox.control("/balance-transactions", { amount });
const gaps = async (staff = admin) => (await staff.call("attention.list")).balanceGaps;
const reconcileWith = (calls: Partial<Processor>) =>
  reconciled({ ...gateway, ctx: { ...ctx, processor: { ...ctx.processor, ...calls } } }, admin);

test("clearing equals each balance, also while money keeps moving", async () => {
  for (const each of [merchant, otherMerchant]) await each.pay(await each.wallet("pm_card_visa"), [10_000]);
  const run = await reconcileWith({
    async readBalance(account) {
      if (account) return ctx.processor.readBalance(account);
      await add(7);
      return ctx.processor.readBalance(null).finally(() => add(90));
    },
  });
  expect(run).toMatchObject({ status: "COMPLETED", differing: 0 });
  expect(await admin.call("reconciliation.balances")).toMatchObject([
    { id: "operator", clearingAmount: 9367, processorAmount: 9367, differs: false },
    { ownerName: otherMerchant.name, clearingAmount: 10_000, processorAmount: 10_000, differs: false },
  ]);
});

test("a transaction that the list left out is a gap, which reading again closes", async () => {
  const { id } = await add(555);
  await add(1);
  const run = await reconcileWith({
    async listTransactions(account, from) {
      const page = await ctx.processor.listTransactions(account, from);
      return { ...page, items: page.items.filter((item) => item.id !== id) };
    },
  });
  expect(run.differing).toBe(1);
  expect(await gaps()).toMatchObject([{ id: "operator", clearingAmount: 9458, processorAmount: 10_013 }]);
  expect(await gaps(await signedIn(ctx, "MANAGER", merchant.id))).toEqual([]);

  await readEverything(ctx);
  expect([(await reconciled(gateway, admin)).differing, await gaps()]).toEqual([0, []]);
});

test("an accepted gap stays quiet until it changes", async () => {
  const offBy = (cents: number) =>
    reconcileWith({
      readBalance: async (account) => (await ctx.processor.readBalance(account)) + (account ? 0 : cents),
    });
  await offBy(40);
  await admin.call("reconciliation.acceptGap", { id: "operator", gap: 40 });
  expect([(await offBy(40)).differing, await gaps()]).toEqual([0, []]);
  expect((await offBy(41)).differing).toBe(1);
});

test("a balance that the key may not read does not fail the run", async () => {
  await sandbox.control("/setup", { deniedResources: ["balance"] });
  expect(await reconciled(gateway, admin)).toMatchObject({ status: "COMPLETED" });
});
