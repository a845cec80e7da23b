import { describe, expect, test } from "vitest";
import { testGateway } from "@/testing/gateway";
import type { Wallet } from "@/testing/merchant-client";

const gateway = await testGateway({ worker: false });
const { merchant, sandbox } = gateway;

const entries = async ({ customer }: Wallet) => (await merchant.post("/v2/payment-methods/search", { customer })).data;
const tokenOf = async (wallet: Wallet) => (await entries(wallet))[0].vendorPaymentMethodId;
const ownerOf = async (wallet: Wallet) =>
  (await sandbox.stripe.paymentMethods.retrieve(await tokenOf(wallet))).customer as string;
const payWithNew = (wallet: Wallet, vendorPaymentMethodId: string, savePaymentMethod = false) =>
  merchant.pay(wallet, [900], {
    paymentAllocations: [{ amount: 900, paymentMethod: { vendorPaymentMethodId, savePaymentMethod } }],
  });
const save = ({ customer }: Wallet, vendorPaymentMethodId: string) =>
  merchant.post("/v2/token/setup-payment-methods", { customer, paymentMethod: { vendorPaymentMethodId } });

async function expectEmptied(wallet: Wallet) {
  await gateway.startWorker();
  try {
    await expect.poll(() => entries(wallet)).toEqual([]);
    await expect
      .poll(async () => (await gateway.webhooks(wallet.ids[0]!)).map(({ name }) => name))
      .toContain("PAYMENT_METHOD_DELETED");
  } finally {
    await gateway.stopWorker();
  }
}

describe.each([false, true])("a customer deleted at the processor (methods stay attached: %s)", (keeps) => {
  async function deleted() {
    await sandbox.control("/setup", { keepsOrphanedMethods: keeps });
    const wallet = await merchant.wallet("pm_card_visa");
    const lostId = await ownerOf(wallet);
    await sandbox.stripe.customers.del(lostId);
    return { wallet, lostId };
  }

  test("pays and saves at once, under one new processor customer, before any event is read", async () => {
    const { wallet, lostId } = await deleted();
    const replies = await Promise.all([
      payWithNew(wallet, "pm_card_mastercard"),
      payWithNew(wallet, "pm_card_amex", true),
      save(wallet, "pm_card_visa"),
    ]);
    expect(replies.map(({ data }) => data.status)).toEqual(["COMPLETED", "COMPLETED", "COMPLETED"]);
    expect(await ownerOf(wallet)).not.toBe(lostId);

    const ids = (await entries(wallet)).map(({ id }: { id: string }) => id);
    expect(ids).not.toContain(wallet.ids[0]);
    expect((await merchant.pay({ ...wallet, ids }, [500, 400])).data.status).toBe("COMPLETED");
  });

  test("loses the methods that went with them, and the merchant is told", async () => {
    const { wallet } = await deleted();
    await gateway.ctx.db.processorEventCursor.updateMany({ data: { nextCheckAt: new Date(0) } });
    await expectEmptied(wallet);
  });
});

describe("a method that the processor no longer has, with no event to say so,", () => {
  async function lost() {
    const wallet = await merchant.wallet("pm_card_visa");
    await sandbox.control("/payment-methods", { id: await tokenOf(wallet), missing: true });
    return wallet;
  }

  test("fails its charge with no bank blamed, and leaves the wallet", async () => {
    const wallet = await lost();
    const { data } = await merchant.pay(wallet, [900]);
    expect(data.paymentAllocations[0].error).toMatchObject({ errorDetails: { fault: "REQUEST" } });
    await expectEmptied(wallet);
  });

  test("cannot be edited, and leaves the wallet", async () => {
    const wallet = await lost();
    const edit = { paymentMethodDetails: { expiryYear: 2041 } };
    const { status, body } = await merchant.patch(`/v2/payment-methods/${wallet.ids[0]}`, edit);
    expect([status, body.type]).toEqual([422, expect.stringMatching(/method-unusable$/)]);
    await expectEmptied(wallet);
  });
});

describe("a customer whom the processor does not know", () => {
  async function unknown(processorCustomerId: string) {
    const wallet = await merchant.wallet("pm_card_visa");
    const where = { processorCustomerId: await ownerOf(wallet) };
    await gateway.ctx.db.customer.update({ where, data: { processorCustomerId } });
    return wallet;
  }

  test("is made again", async () => {
    const wallet = await unknown("cus_wiped");
    expect((await payWithNew(wallet, "pm_card_amex")).data.status).toBe("COMPLETED");
  });

  test("keeps their wallet while the key may be another account's", async () => {
    const wallet = await unknown("cus_elsewhere");
    const { db } = gateway.ctx;
    const { id } = await db.allocation.findFirstOrThrow({ orderBy: { id: "desc" } });
    await db.allocation.update({ where: { id }, data: { processorPaymentId: "pi_elsewhere" } });
    await db.install.updateMany({ data: { secretKeyHash: null } });

    expect((await payWithNew(wallet, "pm_card_amex")).body.type).toMatch(/processor-setup$/);
    expect(await entries(wallet)).toHaveLength(1);
  });
});
