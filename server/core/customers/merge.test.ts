import { randomUUID } from "node:crypto";
import { describe, expect, test, vi } from "vitest";
import { testGateway } from "@/testing/gateway";
import { type MerchantClient, WEB_CONSENT } from "@/testing/merchant-client";
import { sisterMerchant } from "@/testing/sister-merchant";
import { signedIn } from "@/testing/staff";
import { typedClient } from "@/testing/typed-client";
import { detachIfUnused } from "../wallet/detach";
import { syncCustomer } from "../wallet/lost-records";
import { MOVED_TABLES } from "./merge";

const gateway = await testGateway();
const { ctx, merchant, otherMerchant, sandbox } = gateway;
const sister = await sisterMerchant(gateway);
const { tandem } = await typedClient(gateway);
const admin = await signedIn(ctx, "ADMIN");
await ctx.db.merchant.update({ where: { id: merchant.id }, data: { customerMetadataKeys: ["patientId", "mrn"] } });
const [VISA, MASTERCARD, AMEX, BANK] = ["card_visa", "card_mastercard", "card_amex", "usBankAccount_success"].map(
  (name) => `pm_${name}`,
) as [string, string, string, string];

const search = (customer: object, at = merchant) => at.post("/v2/payment-methods/search", { customer });
const walletOf = async (customer: object, at = merchant): Promise<any[]> => (await search(customer, at)).data;
const idsOf = async (customer: object, at = merchant) =>
  (await walletOf(customer, at)).map(({ id }): string => id).toSorted();
const pay = (customer: object, ids: string[], more?: object, at = merchant) =>
  at.pay(
    { customer, ids } as never,
    ids.map(() => 500),
    more,
  );

async function save(customer: object, vendorPaymentMethodId: string, more = {}, at = merchant) {
  const paymentMethod = { vendorPaymentMethodId, ...more };
  const { data, body } = await at.post("/v2/token/setup-payment-methods", {
    customer,
    paymentMethod,
    consent: WEB_CONSENT,
  });
  expect(data?.status, body.detail).toBe("COMPLETED");
  return {
    id: data.paymentMethodId as string,
    customerId: data.customer.id as string,
    token: data.paymentMethod.vendorPaymentMethodId as string,
  };
}

function patient() {
  const [local, shared] = [{ metadata: { patientId: randomUUID() } }, { hsid: randomUUID() }];
  return { local, shared, both: { ...local, ...shared } };
}

/** A visa in the local wallet, and a mastercard in the shared one. */
async function twoWallets() {
  const names = patient();
  return { ...names, moved: await save(names.local, VISA), stayed: await save(names.shared, MASTERCARD) };
}

async function heardBy(at: MerchantClient, id: string): Promise<any[]> {
  const names = ["CREATED", "UPDATED", "DELETED", "REPLACED"].map((name) => `PAYMENT_METHOD_${name}`);
  const { data } = await at.get(`/v2/events?limit=100&name=${names.join()}`);
  return data.filter(({ payload }: any) => payload.id === id).toReversed();
}

test("each table that names a customer is moved by a merge, and follows one", async () => {
  const { rows } = await ctx.pool.query(`
    SELECT table_name AS name, EXISTS (SELECT FROM pg_trigger WHERE tgname = table_name || '_follow_merge') AS follows
    FROM information_schema.columns WHERE table_schema = 'public' AND column_name = 'customerId'`);
  // The first two are combined by rules of their own, and only a shared identifier can be in a conflict.
  const plain = rows.filter(
    ({ name }) => !["payment_methods", "customer_identifiers", "identifier_conflicts"].includes(name),
  );
  expect(Object.fromEntries(plain.map(({ name, follows }) => [name, follows]))).toEqual(
    Object.fromEntries(MOVED_TABLES.map((name) => [name, true])),
  );
});

describe("naming a local wallet's key with a shared wallet's identifier", () => {
  const bill = () => ({ merchantTransactionId: randomUUID(), amount: 500 });
  test.each<[string, (paymentMethodId: string) => object]>([
    ["/v2/payments", (paymentMethodId) => ({ ...bill(), paymentAllocations: [{ amount: 500, paymentMethodId }] })],
    [
      "/v2/token/payments",
      () => ({ ...bill(), paymentAllocations: [{ amount: 500, paymentMethod: { vendorPaymentMethodId: AMEX } }] }),
    ],
    ["/v2/sessions", (id) => ({ payment: bill(), paymentMethod: { id }, config: { modes: ["PAYMENT_WITH_WALLET"] } })],
    ["/v2/token/setup-payment-methods", () => ({ paymentMethod: { vendorPaymentMethodId: VISA } })],
    ["/v2/payment-methods/search", () => ({})],
    ["/v2/refunds", (paymentMethodId) => ({ ...bill(), paymentMethodId })],
  ])("merges them in a call to %s", async (path, bodyWith) => {
    const { local, shared, both, moved, stayed } = await twoWallets();
    const { status, body } = await merchant.post(
      path,
      { ...bodyWith(moved.id), customer: both },
      { "X-Source": "portal" },
    );
    expect(status, body.detail).toBeLessThan(300);
    const all = [moved.id, stayed.id].toSorted();
    expect([await idsOf(local), await idsOf(shared), await idsOf(shared, sister), await idsOf(local, sister)]).toEqual([
      all,
      all,
      all,
      [],
    ]);
    expect((await heardBy(merchant, moved.id))[1]).toMatchObject({
      name: "PAYMENT_METHOD_UPDATED",
      source: "portal",
      payload: { customer: { id: stayed.customerId, ...both } },
    });
    expect((await pay(local, all)).data.status).toBe("COMPLETED");
  });

  test("merges each of two local wallets that a request names", async () => {
    const { local, shared, moved, stayed } = await twoWallets();
    const mrn = randomUUID();
    const third = await save({ metadata: { mrn } }, AMEX);
    expect(await idsOf({ ...shared, metadata: { ...local.metadata, mrn } })).toEqual(
      [moved.id, stayed.id, third.id].toSorted(),
    );
  });

  test("merges nothing where there is a sign of two people", async () => {
    const { local, shared, both, moved, stayed } = await twoWallets();
    const [enterpriseIdentifier, mrn] = [randomUUID(), randomUUID()];
    const other = { enterpriseIdentifier, hsid: randomUUID(), metadata: { patientId: randomUUID(), mrn } };
    const others = await save(other, AMEX);

    expect((await search({ ...both, enterpriseIdentifier })).status).toBe(422);
    // Another number for the same patient, the keys of somebody who has an hsid, and one of those beside a local key.
    expect(await idsOf({ ...local, enterpriseIdentifier })).toEqual([others.id]);
    expect(await idsOf({ ...shared, metadata: other.metadata })).toEqual([stayed.id]);
    expect(await idsOf({ ...shared, metadata: { ...local.metadata, mrn } })).toEqual([stayed.id]);
    expect([await idsOf(both, sister), await idsOf(both, otherMerchant)]).toEqual([[stayed.id], []]);
    expect([await idsOf(local), await idsOf(shared), await idsOf(other)]).toEqual([
      [moved.id],
      [stayed.id],
      [others.id],
    ]);
  });
});

describe("of two entries for one card", () => {
  test.each(["local", "shared"] as const)(
    "the %s one stays if it was changed last, and the other's id goes on working",
    async (last) => {
      const names = patient();
      const entries = {
        local: await save(names.local, VISA, { default: true }),
        shared: await save(names.shared, VISA, {}, sister),
      };
      const [kept, replaced] = last === "local" ? [entries.local, entries.shared] : [entries.shared, entries.local];
      const session = await merchant.checkout({
        customer: last === "local" ? names.shared : names.local,
        paymentMethod: { id: replaced.id },
        config: { modes: ["PAYMENT_METHOD_DISPLAY"] },
      });
      await merchant.patch(`/v2/payment-methods/${kept.id}`, { nickname: "Last" });
      expect(await walletOf(names.both)).toMatchObject([{ id: kept.id, nickname: "Last", default: true }]);

      const customer = { id: entries.shared.customerId, ...names.both };
      expect(
        (await gateway.webhooks(names.local.metadata.patientId))
          .filter(({ name }) => /REPLACED|DELETED/.test(name))
          .toSorted((a, b) => a.name.localeCompare(b.name)),
      ).toMatchObject([
        { name: "PAYMENT_METHOD_DELETED", payload: { id: replaced.id, customer } },
        {
          name: "PAYMENT_METHOD_REPLACED",
          payload: { paymentMethod: { id: kept.id }, customer, deletedPaymentMethodId: replaced.id },
        },
      ]);
      expect(JSON.stringify((await merchant.get("/v2/events?limit=100")).data)).not.toContain("REPLACED");

      await detachIfUnused(ctx, replaced.token);
      expect((await pay(names.local, [replaced.id])).data).toMatchObject({
        status: "COMPLETED",
        paymentAllocations: [{ paymentMethod: { id: kept.id } }],
      });
      expect((await pay(names.local, [replaced.id, kept.id])).body.type).toMatch(/same-method-twice$/);
      expect(
        (await merchant.refund({ customer: names.local, paymentMethodId: replaced.id, amount: 100 })).data.status,
      ).toBe("COMPLETED");
      expect([(await session.poll()).paymentMethod.id, (await session.view()).paymentMethod.id]).toEqual([
        kept.id,
        kept.id,
      ]);
      expect((await pay((await twoWallets()).local, [replaced.id])).status).toBe(422);
      expect((await otherMerchant.get(`/v2/payment-methods/${replaced.id}`)).status).toBe(404);
      expect((await merchant.call("DELETE", `/v2/payment-methods/${replaced.id}`)).data.id).toBe(kept.id);
      expect((await merchant.get(`/v2/payment-methods/${replaced.id}`)).status).toBe(404);

      const told = await heardBy(sister, kept.id);
      expect(told.map(({ name }) => name.replace("PAYMENT_METHOD_", ""))).toEqual(
        last === "local" ? ["REPLACED", "DELETED"] : ["CREATED", "UPDATED", "UPDATED", "DELETED"],
      );
      expect(told.at(-1).payload.customer).toEqual({
        ...customer,
        enterpriseIdentifier: null,
        enterpriseId: null,
        metadata: {},
      });
      expect(JSON.stringify(told)).not.toContain(names.local.metadata.patientId);
    },
  );

  test("the one that stays must not be retried if the other must not", async () => {
    const { local, shared, both } = patient();
    const blocked = await save(local, VISA);
    await ctx.db.paymentMethod.update({ where: { id: blocked.id }, data: { blockReason: "stolen_card" } });
    await save(shared, VISA);
    expect((await pay(both, [blocked.id])).body.type).toMatch(/cardholder-needed$/);
  });

  test("a verified account stays, however old", async () => {
    const { local, shared, both } = patient();
    const [verified, later] = [await save(local, BANK), await save(shared, BANK)];
    await ctx.db.paymentMethod.update({ where: { id: later.id }, data: { status: "VERIFICATION_PENDING" } });
    expect(await walletOf(both)).toMatchObject([{ id: verified.id, status: "ACTIVE" }]);
    expect((await pay(both, [later.id], { consent: WEB_CONSENT })).status).toBeLessThan(300);
  });
});

test("an invalidated account is dropped, and the shared wallet's default is the one that remains", async () => {
  const { local, shared, both } = patient();
  const [closed, ownDefault] = [await save(local, BANK), await save(local, VISA, { default: true })];
  const sharedDefault = await save(shared, AMEX, { default: true });
  await ctx.db.paymentMethod.update({ where: { id: closed.id }, data: { status: "INVALIDATED" } });
  expect(await walletOf(both)).toMatchObject([
    { id: sharedDefault.id, default: true },
    { id: ownDefault.id, default: false },
  ]);
  expect((await heardBy(merchant, closed.id)).at(-1).name).toBe("PAYMENT_METHOD_DELETED");
});

describe("after a merge", () => {
  test("old payments can be repeated, retried, captured, refunded and listed, by either name", async () => {
    const { local, shared, both, moved, stayed } = await twoWallets();
    const failing = await save(local, "pm_card_chargeCustomerFail");
    const [paid, held, failed] = [
      await pay(local, [moved.id]),
      await pay(local, [moved.id], { authorizeCard: true }),
      await pay(local, [failing.id]),
    ].map(({ data }) => data);
    const again = async ({ merchantTransactionId }: any, customer: object) =>
      (await pay(customer, [stayed.id], { merchantTransactionId })).data;

    expect(await again(paid, both)).toMatchObject({
      id: paid.id,
      status: "COMPLETED",
      customer: { id: stayed.customerId },
    });
    expect(await again(failed, shared)).toMatchObject({ id: failed.id, status: "COMPLETED" });
    expect((await merchant.patch(`/v2/payments/${held.id}/capture`, {})).data.status).toBe("COMPLETED");
    expect((await merchant.refund({ paymentId: paid.id })).data.status).toBe("COMPLETED");
    expect(await sandbox.moneyOf(paid.merchantTransactionId)).toEqual({ captured: 500, held: 0, refunded: 500 });
    for (const customerId of [moved.customerId, stayed.customerId]) {
      expect((await merchant.get(`/v2/payments?customerId=${customerId}`)).data).toHaveLength(3);
      expect((await sister.get(`/v2/payments?customerId=${customerId}`)).data).toEqual([]);
      expect((await admin.call("payments.list", { customerId })).rows).toHaveLength(3);
      expect((await admin.call("refunds.list", { customerId })).rows).toHaveLength(1);
      expect((await admin.call("customers.list", { q: customerId })).rows).toMatchObject([{ id: stayed.customerId }]);
      expect(await admin.call("customers.get", { id: customerId })).toMatchObject({
        id: stayed.customerId,
        mergedFrom: [{ id: moved.customerId }],
      });
    }
    expect((await admin.call("customers.list", {})).rows.map(({ id }: any) => id)).not.toContain(moved.customerId);
  });

  test("an open checkout goes on, under the customer id that its page knows", async () => {
    const { local, both, moved, stayed } = await twoWallets();
    const payment = { merchantTransactionId: randomUUID(), amount: 1000 };
    const session = await merchant.checkout({ customer: local, payment, config: { modes: ["PAYMENT_WITH_WALLET"] } });
    await search(both);
    const paymentAllocations = [moved, stayed].map(({ id }) => ({ amount: 500, paymentMethodId: id }));
    const payAs = (id: string) => session.post("/v2/payments", { paymentAllocations }, { "X-Customer-Id": id });
    expect((await payAs((await twoWallets()).moved.customerId)).status).toBe(403);
    expect((await payAs(moved.customerId)).data.status).toBe("COMPLETED");
  });

  test("an agent finds one caller, and a page that was open goes on with that one", async () => {
    const agent = await signedIn(ctx, "AGENT", merchant.id, { agentUserId: "merging" });
    const { local, shared, both } = patient();
    const [{ customerId: callerId }, stayed] = [
      await save({ ...local, name: "Twice Known" }, VISA),
      await save(shared, AMEX),
    ];
    await search(both);
    expect((await agent.call("console.findCallers", { query: "twice known" })).callers).toMatchObject([
      { id: stayed.customerId },
    ]);
    await agent.call("console.openWallet", { callerId });
    expect((await admin.call("audit.list", { q: "customer.wallet_opened" })).rows).toMatchObject([
      { recordId: stayed.customerId },
    ]);
  });

  test("each method keeps its own processor customer, and goes only with that one", async () => {
    const { both, moved, stayed } = await twoWallets();
    const paymentAllocations = [{ amount: 500, paymentMethod: { vendorPaymentMethodId: moved.token } }];
    expect(
      (
        await merchant.post("/v2/token/payments", {
          merchantTransactionId: randomUUID(),
          amount: 500,
          customer: both,
          paymentAllocations,
        })
      ).data.status,
    ).toBe("COMPLETED");
    expect((await save(both, moved.token)).id).toBe(moved.id);
    expect((await pay(both, [moved.id])).data.status).toBe("COMPLETED");

    const lost = (await sandbox.stripe.paymentMethods.retrieve(stayed.token)).customer as string;
    await sandbox.stripe.customers.del(lost);
    await syncCustomer(ctx, lost);
    expect(await idsOf(both)).toEqual([moved.id]);
    expect((await pay(both, [moved.id])).data.status).toBe("COMPLETED");
  });

  test("either id reads the customer, as each merchant may see them", async () => {
    const { local, shared, both } = patient();
    const moved = await save(
      { ...local, name: "Local Lee", email: "lee@example.com", dateOfBirth: "1961-07-23" },
      VISA,
    );
    const { customerId: id } = await save({ ...shared, name: "Shared Lee" }, AMEX);
    const statusAt = async (at: MerchantClient) => (await at.get(`/v2/customers/${moved.customerId}`)).status;
    expect([await statusAt(merchant), await statusAt(sister)]).toEqual([200, 404]);
    await search(both);

    const record = {
      id,
      ...both,
      enterpriseIdentifier: null,
      enterpriseId: null,
      guest: false,
      name: "Shared Lee",
      email: "lee@example.com",
      phone: null,
      zip5: null,
      createdAt: expect.any(String),
    };
    expect(await tandem.customers.get(moved.customerId)).toEqual(record);
    expect((await sister.get(`/v2/customers/${id}`)).data).toEqual({ ...record, metadata: {} });
    expect(await statusAt(otherMerchant)).toBe(404);
  });

  test.each(["moved", "stayed"] as const)(
    "an export and anonymizing cover both, given the id that %s",
    async (which) => {
      const { local, shared, both } = patient();
      const [name, email] = [`Local ${randomUUID().slice(0, 8)}`, `${randomUUID()}@example.com`];
      const moved = await save({ ...local, name, email, dateOfBirth: "1961-07-23" }, VISA, { nickname: name });
      const stayed = await save({ ...shared, name: "Shared", email: "shared@example.com" }, VISA);
      const paid = (await pay(local, [moved.id], { description: name })).data;
      await admin.call("customers.get", { id: moved.customerId });
      await search(both);
      const id = { moved, stayed }[which].customerId;

      const exported = JSON.parse(await admin.call("customers.export", { id }));
      expect(exported).toMatchObject({
        customerId: stayed.customerId,
        customers: [
          { id: moved.customerId, name, email, dateOfBirth: "1961-07-23" },
          { name: "Shared", dateOfBirth: "1961-07-23" },
        ],
        payments: [{ id: paid.id }],
        payment_methods: [{ id: moved.id }, { id: stayed.id }],
        audit_entries: [{ recordId: moved.customerId }],
      });
      expect(JSON.stringify(exported.customers)).not.toContain("sealed");

      await gateway.webhooks(paid.id);
      await admin.call("customers.anonymize", { id, confirmation: "anonymize" });
      const { rows: tables } = await ctx.pool.query("SELECT tablename FROM pg_tables WHERE schemaname = 'public'");
      const traces = [name, email, shared.hsid, local.metadata.patientId].join("|");
      for (const { tablename } of tables)
        expect(
          (await ctx.pool.query(`SELECT FROM "${tablename}" t WHERE t::text ~ $1`, [traces])).rowCount,
          tablename,
        ).toBe(0);
      expect(
        await ctx.db.customer.count({
          where: { id: { in: [moved.customerId, stayed.customerId] }, sealedDetails: null },
        }),
      ).toBe(2);
      expect((await heardBy(merchant, stayed.id)).at(-1).payload.customer).toMatchObject({
        hsid: null,
        metadata: null,
      });
    },
  );
});

describe("a merge in the middle of a request", () => {
  function mergeBefore(call: "readMethod" | "charge" | "setUp", both: object) {
    const original = ctx.processor[call] as (...args: unknown[]) => Promise<never>;
    const spy = vi.spyOn(ctx.processor, call).mockImplementation(async (...args: unknown[]) => {
      spy.mockRestore();
      await search(both);
      return original(...args);
    });
  }

  test.each(["readMethod", "charge"] as const)(
    "before a payment's %s loses neither the payment nor the card that it saves",
    async (call) => {
      await gateway.stopWorker();
      const { local, shared, both, stayed } = await twoWallets();
      mergeBefore(call, both);
      const paymentAllocations = [
        { amount: 500, paymentMethod: { vendorPaymentMethodId: AMEX, savePaymentMethod: true } },
      ];
      const { data } = await merchant.post("/v2/token/payments", {
        merchantTransactionId: randomUUID(),
        amount: 500,
        customer: local,
        paymentAllocations,
      });
      expect(await merchant.payment(data.id)).toMatchObject({
        status: "COMPLETED",
        customer: { id: stayed.customerId },
      });
      expect((await pay(shared, [data.paymentAllocations[0].paymentMethod.id])).data.status).toBe("COMPLETED");
    },
  );

  test.each(["readMethod", "setUp"] as const)("before a set-up's %s doubles no card", async (call) => {
    await gateway.stopWorker();
    const { local, shared, both, moved, stayed } = await twoWallets();
    mergeBefore(call, both);
    expect(await save(local, MASTERCARD)).toMatchObject({ id: stayed.id, customerId: stayed.customerId });
    expect(await idsOf(shared)).toEqual([moved.id, stayed.id].toSorted());
    expect((await pay(shared, [stayed.id])).data.status).toBe("COMPLETED");
  });

  test("that fails changes nothing", async () => {
    const { local, shared, both, moved, stayed } = await twoWallets();
    const { combineWallets } = ctx;
    const spy = vi
      .spyOn(ctx, "combineWallets")
      .mockImplementation((...args) => combineWallets(...args).then(() => Promise.reject(new Error("Cut short"))));
    expect((await search(both).finally(() => spy.mockRestore())).status).toBe(500);
    expect([await idsOf(local), await idsOf(shared), (await heardBy(merchant, moved.id)).length]).toEqual([
      [moved.id],
      [stayed.id],
      1,
    ]);
  });

  test("gives way to whoever holds one of its rows, and then goes ahead", async () => {
    const { local, both, moved, stayed } = await twoWallets();
    const { id } = await merchant.checkout({ customer: local, config: { modes: ["WALLET"] } });
    const paused = vi.spyOn(ctx.clock, "sleep");
    let merging: Promise<string[]> | undefined;
    await ctx.db.$transaction(async (tx) => {
      await tx.$executeRaw`SELECT FROM checkout_sessions WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
      merging = idsOf(both);
      await vi.waitUntil(() => paused.mock.calls.length > 0, 20_000);
      await tx.$executeRaw`SELECT lock_wallet(${moved.customerId}::uuid)::text`;
    });
    paused.mockRestore();
    expect(await merging).toEqual([moved.id, stayed.id].toSorted());
  });
});
