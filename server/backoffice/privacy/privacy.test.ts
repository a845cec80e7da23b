import { randomUUID } from "node:crypto";
import { describe, expect, test, vi } from "vitest";
import { createTasks } from "@/server/worker/tasks";
import { agentCheckout, newCard } from "@/testing/agent-checkout";
import { newBill } from "@/testing/bills";
import { testGateway } from "@/testing/gateway";
import { WEB_CONSENT } from "@/testing/merchant-client";
import { reconciled } from "@/testing/reconciled";
import { signedIn } from "@/testing/staff";
import { keyOf } from "../console/open-checkouts";
import { ERASE_AGAIN_TASK } from "./anonymize";
import { HOLDINGS } from "./holdings";

const gateway = await testGateway();
const { ctx, merchant, sandbox } = gateway;
const admin = await signedIn(ctx, "ADMIN", null);
admin.view(merchant.id);

const anonymize = (id: string) => admin.attempt("customers.anonymize", { id, confirmation: "anonymize" });
const rows = async (text: string) => (await ctx.pool.query(text)).rows;

/** Tables with nothing of any one customer's. */
const IMPERSONAL = `
  opt_outs processor_event_arrivals summary_subscriptions worker_heartbeats
  balances books journal_lines payout_parts payouts reader_turns day_zones
  bill_import_layouts
  _prisma_migrations api_client_merchants api_clients daily_totals merchant_groups merchants processor_event_cursor
  processor_events processor_pace rate_limits reconciliation_marks reconciliation_runs setup_faults sign_in_failures
  encryption_keys install reported_losses required_migrations staff_credentials staff_members
  staff_sessions staff_two_factors staff_verifications total_changes total_zones webhook_endpoints webhook_keys`;

/** The text and JSON columns that anonymizing leaves: references, codes, amounts, and what is the merchant's or staff's. */
const KEPT: Record<string, string> = {
  customers: "processorCustomerId",
  payment_methods:
    "processorMethodId last4 cardBrand accountType digitalWallet funding blockReason processorCustomerId",
  payment_method_setups: "preferences agent source processorSetupId processorCustomerId error",
  payments:
    "merchantTransactionId reference billReference healthcare agent source connectedAccountId applicationFeeRate refusal cancellationReason timeline refundedByLine",
  allocations:
    "last4 saveAs healthcare processorCustomerId lostCustomerId processorPaymentId error remediation cancellationReason",
  refunds: "merchantTransactionId reason staffReason agent source refusal",
  refund_allocations: "processorRefundId error lineParts",
  movements: "agentId agentName method channel",
  balance_transactions: "balanceId processorId processorType currency source",
  journal_entries: "postedOn occurredOn booksName memo reference",
  manager_requests: "reason",
  disputes: "processorDisputeId reason cardChecks",
  fraud_warnings: "processorWarningId reason",
  differences: "processorId ourState theirState",
  checkout_sessions: "merchantTransactionId appearance agent source",
  session_links: "language failure",
  phone_calls: "msid frameAddress frameReference",
  patient_bills: "reference preferredLanguage dueDate source",
  events: "name body",
  audit_entries: "actor action recordType recordId detail ipAddress userAgent",
};

test("each table, and each column that can hold text, is either erased or known to be kept", async () => {
  const columns = await rows(`
    SELECT table_name AS table, column_name AS column, udt_name ~ 'text|char|json|bytea' AS "holdsText"
    FROM information_schema.columns
    WHERE table_schema = 'public' AND table_name IN (SELECT tablename FROM pg_tables)`);
  const undecided = columns.filter(({ table, column, holdsText }) => {
    const holding = HOLDINGS.find((each) => each.table === table);
    if (!holding) return !IMPERSONAL.split(/\s+/).includes(table);
    return (
      holdsText && holding.erase !== "DELETE" && !holding.erase?.[column] && !KEPT[table]?.split(" ").includes(column)
    );
  });
  expect(undecided.map(({ table, column }) => `${table}.${column}`)).toEqual([]);
});

/** The tables of every schema, the jobs' included, in which a row matches. */
async function tablesWith(pattern: string) {
  const tables = await rows(`SELECT schemaname, tablename FROM pg_tables WHERE schemaname !~ '^(pg_|information_)'`);
  const selects = tables.map(
    ({ schemaname, tablename }) =>
      `SELECT '${tablename}' AS name FROM "${schemaname}"."${tablename}" t WHERE t::text ~* $1`,
  );
  return (await ctx.pool.query(`${selects.join(" UNION ")} ORDER BY 1`, [pattern])).rows.map(({ name }) => name);
}

function ok(reply: { status: number; body: unknown; data: any }) {
  expect(reply.status, JSON.stringify(reply.body)).toBeLessThan(300);
  return reply.data;
}

/** A customer with `mark` in everything that a merchant, a shopper, an agent or a manager can say about them. */
async function plant(mark: string, phone: string) {
  const customer = {
    hsid: `${mark}-hsid`,
    enterpriseIdentifier: `${mark}-eid`,
    name: `Ann ${mark}`,
    email: `${mark}@example.com`,
    phoneNumber: { number: phone },
    zip5: "55401",
    dateOfBirth: "1961-02-03",
    ssnLastFour: "6789",
  };
  const method = (vendorPaymentMethodId: string) => ({
    vendorPaymentMethodId,
    nickname: `${mark} card`,
    paymentMethodDetails: { nameOnCard: `Ann ${mark}` },
  });
  const said = { description: `${mark} visit`, statementDescriptorSuffix: mark, metadata: { [mark]: mark } };
  const setup = ok(
    await merchant.post("/v2/token/setup-payment-methods", { customer, paymentMethod: method("pm_card_visa") }),
  );
  const [id, wallet] = [setup.customer.id, { customer, ids: [setup.paymentMethodId] }];

  const paid = ok(await merchant.pay(wallet, [5000], said));
  ok(await merchant.refund({ paymentId: paid.id, amount: 100, metadata: said.metadata }));
  await merchant.refund({ paymentId: paid.id, amount: 99_999, metadata: said.metadata });
  ok(await merchant.refund({ customer, paymentMethodId: wallet.ids[0], amount: 100, metadata: said.metadata }));
  const held = ok(await merchant.pay(wallet, [700], { ...said, authorizeCard: true }));
  await admin.call("payments.cancel", { id: held.id, reason: "DUPLICATE", note: `${mark} called` });
  await merchant.pay(wallet, [800], {
    ...said,
    paymentAllocations: [{ amount: 800, paymentMethod: method("pm_card_chargeDeclined") }],
  });

  const bill = await newBill(merchant, { customer, description: said.description, metadata: said.metadata });
  await bill.pay(10_000);

  const contradicting = { ...customer, hsid: `${mark}-another` };
  expect((await merchant.post("/v2/payment-methods/search", { customer: contradicting })).status).toBe(422);

  const session = () =>
    agentCheckout(merchant, {
      customer,
      agent: { userId: randomUUID(), isAccessVerified: true },
      payment: { amount: 5000, merchantTransactionId: randomUUID(), ...said },
      config: { modes: ["PAYMENT_WITH_WALLET"], returnUrl: `https://shop.example.com/${mark}` },
    });
  const [finished, open] = [await session(), await session()];
  const saved = { ...method("pm_card_mastercard"), savePaymentMethod: true };
  ok(await finished.post("/v2/payments", { paymentAllocations: [{ amount: 5000, paymentMethod: saved }] }));
  const email = { childSessionMode: "EMAIL_TO_PAY", email: `${mark}@example.org` };
  const link = ok(await open.post(`/v2/checkout-sessions/${open.id}/child-sessions`, email));

  await admin.call("console.openPayment", {
    callerId: id,
    amount: 900,
    description: `${mark} by phone`,
    confirmed: { keep: [keyOf(open)] },
  });
  await admin.call("console.askManager", { id: paid.id, amount: 100, note: `${mark} was overcharged` });
  await admin.call("console.findCallers", { query: mark });
  await admin.call("customers.list", { q: mark });
  const about = {
    merchantId: merchant.id,
    paymentId: paid.id,
    processorId: paid.paymentAllocations[0].vendorPaymentId,
  };
  const difference = await ctx.db.difference.create({
    data: { ...about, id: randomUUID(), subject: "CHARGE", kind: "STATE", status: "OPEN", createdAt: new Date() },
  });
  await admin.call("reconciliation.accept", { id: difference.id, note: `${mark} was told` });
  await gateway.webhooks(mark);
  await ctx.db.webhookDelivery.updateMany({
    where: { resourceId: paid.id },
    data: { attempts: [{ at: new Date().toISOString(), durationMs: 1, status: 200, reply: `Posted for ${mark}` }] },
  });
  return { id, customer, paid, sessionIds: [finished.id, open.id, link.checkoutSessionId] };
}

describe("a customer with a mark in every field", async () => {
  await admin.call("merchants.update", { id: merchant.id, creditLimit: 10_000 });
  const [ann, bystander] = [await plant("Zqmark", "6125550177"), await plant("Zqother", "6125550188")];
  // The worker would otherwise change the bystander's rows while they are compared.
  await vi.waitUntil(async () => (await ctx.db.message.count({ where: { nextCheckAt: { not: null } } })) === 0, 20_000);
  const exported = async ({ id }: { id: string }) => admin.call("customers.export", { id });
  const heldAbout = async (customer: { id: string }) => {
    const {
      exportedAt: _time,
      audit_entries: _entries,
      session_links: _links,
      ...held
    } = JSON.parse(await exported(customer));
    return held;
  };

  test("is exported from every table that has the mark, with nobody else's data and no credential", async () => {
    const text = await exported(ann);
    const file = JSON.parse(text);
    const marked = Object.keys(file).filter((table) => /zqmark/i.test(JSON.stringify(file[table])));
    // A request's note is stored encrypted.
    expect(new Set(marked)).toEqual(new Set([...(await tablesWith("zqmark")), "manager_requests"]));
    expect(marked).toEqual(
      expect.arrayContaining(["events", "identifier_conflicts", "refunds", "session_links", "payment_method_setups"]),
    );
    expect(file.customers).toMatchObject([{ name: "Ann Zqmark", dateOfBirth: "1961-02-03", ssnLastFour: "6789" }]);
    expect(file.patient_bills).toMatchObject([{ description: "Zqmark visit", dateOfBirth: "1961-02-03" }]);
    for (const hidden of ["Zqother", "sealed", "Hash", ...ann.sessionIds]) expect(text).not.toContain(hidden);
    expect(await ctx.db.auditEntry.count({ where: { action: "customer.exported", recordId: ann.id } })).toBe(1);
  });

  test("is anonymized only once the admin has typed the word", async () => {
    expect((await admin.attempt("customers.anonymize", { id: ann.id, confirmation: "yes" })).status).toBe(400);
  });

  test("is in no table once anonymized, while amounts and other customers stay", async () => {
    const before = await heldAbout(bystander);
    expect((await anonymize(ann.id)).error).toBeUndefined();
    expect(await tablesWith("zqmark|6125550177")).toEqual([]);
    expect(await ctx.db.customer.findUnique({ where: { id: ann.id } })).toMatchObject({
      sealedDetails: null,
      zip5: null,
    });
    expect(await merchant.payment(ann.paid.id)).toMatchObject({
      capturedAmount: 5000,
      refundedAmount: 100,
      description: null,
    });
    expect(await heldAbout(bystander)).toEqual(before);
    // The test gateway checks this reply, and so each rewritten event, against the OpenAPI document.
    expect((await merchant.get("/v2/events?limit=100")).status).toBe(200);
  });

  test("has no open checkout, no method at the processor, and no way back to the record", async () => {
    expect(await ctx.db.checkoutSession.count({ where: { customerId: ann.id, status: "CREATED" } })).toBe(0);
    for (const sessionId of ann.sessionIds) {
      const { body } = await merchant.get(`/v2/checkout-sessions/${sessionId}`, { Authorization: undefined });
      expect(JSON.stringify(body)).not.toMatch(/"(4242|4444)"|:5000\b/);
    }
    const { processorCustomerId } = await ctx.db.customer.findUniqueOrThrow({ where: { id: ann.id } });
    await expect
      .poll(async () => (await sandbox.stripe.customers.listPaymentMethods(processorCustomerId!)).data)
      .toEqual([]);
    const told = (await gateway.webhooks(ann.id)).filter(({ name }) => name === "PAYMENT_METHOD_DELETED");
    expect(told).toHaveLength(2);
    expect((await admin.attempt("console.openWallet", { callerId: ann.id })).status).toBe(404);
    const { customer } = ok(
      await merchant.post("/v2/token/setup-payment-methods", {
        customer: { hsid: ann.customer.hsid },
        paymentMethod: { vendorPaymentMethodId: "pm_card_visa" },
      }),
    );
    expect(customer.id).not.toBe(ann.id);
  });

  test("can still be refunded and reconciled, and what arrives late is erased by the second pass", async () => {
    const late = ok(await merchant.refund({ paymentId: ann.paid.id, amount: 200, metadata: { for: "Zqlate" } }));
    expect(late.status).toBe("COMPLETED");
    await gateway.webhooks(late.id);
    expect(await rows(`SELECT FROM graphile_worker.jobs WHERE key = 'erase ${ann.id}'`)).toHaveLength(1);
    await createTasks(ctx)[ERASE_AGAIN_TASK]!({ customerId: ann.id }, null as never);
    expect(await tablesWith("zqlate")).toEqual([]);
    await gateway.stopWorker();
    expect(await reconciled(gateway, admin)).toMatchObject({ status: "COMPLETED", differing: 0 });
    await gateway.startWorker();
  });
});

test("an export has nothing of the other patient in a conflict", async () => {
  const patient = (name: string) => ({
    name,
    email: `${name}@example.com`,
    hsid: randomUUID(),
    enterpriseIdentifier: randomUUID(),
  });
  const [olga, piet] = [patient("olga"), patient("piet")];
  const open = (customer: object) => merchant.post("/v2/sessions", { customer, config: { modes: ["WALLET"] } });
  const { id } = ok(await open(olga)).customer;
  ok(await open(piet));
  expect((await open({ ...piet, enterpriseIdentifier: olga.enterpriseIdentifier })).status).toBe(422);
  const text = await admin.call("customers.export", { id });
  expect(JSON.parse(text).identifier_conflicts).toMatchObject([{ enterpriseIdentifier: olga.enterpriseIdentifier }]);
  for (const value of Object.values(piet)) expect(text).not.toContain(value);
});

describe("unfinished money", () => {
  test("a hold is refused with its reason, and nothing is ended or erased", async () => {
    const wallet = await merchant.wallet("pm_card_visa");
    const held = ok(await merchant.pay(wallet, [1200], { authorizeCard: true }));
    const checkout = await agentCheckout(merchant, { customer: wallet.customer });
    expect((await anonymize(held.customer.id)).error?.message).toMatch(/\$12\.00 payment .* is still held/);
    expect((await checkout.poll()).status).toBe("CREATED");
    expect((await admin.call("customers.get", { id: held.customer.id })).wallet).toHaveLength(1);
  });

  test("a payment that waits for 3-D Secure ends with its checkout", async () => {
    const checkout = await agentCheckout(merchant, { agent: undefined });
    await checkout.post("/v2/payments", {
      paymentAllocations: [newCard("pm_card_threeDSecure2Required")],
      authRequired: true,
    });
    const { merchantTransactionId } = checkout;
    const { id, customerId, status } = await ctx.db.payment.findFirstOrThrow({ where: { merchantTransactionId } });
    expect([status, (await anonymize(customerId)).error]).toEqual(["PENDING", undefined]);
    expect((await merchant.payment(id)).status).toBe("CANCELLED");
    expect(await sandbox.moneyOf(merchantTransactionId)).toEqual({ captured: 0, held: 0, refunded: 0 });
  });

  test("a debit has to settle first, and its consent stays for two years", async () => {
    const { id, customer } = ok(
      await merchant.pay({ customer: { hsid: randomUUID() }, ids: [] }, [1500], {
        consent: WEB_CONSENT,
        paymentAllocations: [newCard("pm_usBankAccount_success", 1500)],
      }),
    );
    expect((await anonymize(customer.id)).error?.message).toContain("on its way from the bank");
    await gateway.advance(10);
    await expect.poll(async () => (await merchant.payment(id)).status).toBe("COMPLETED");
    expect((await anonymize(customer.id)).error).toBeUndefined();
    expect((await merchant.payment(id)).consent).toMatchObject({
      merchantConsentText: WEB_CONSENT.merchantConsentText,
    });
    await expect(rows(`UPDATE allocations SET consent = NULL WHERE "paymentId" = '${id}'`)).rejects.toThrow("consent");

    await rows(`UPDATE allocations SET "createdAt" = now() - interval '25 months' WHERE "paymentId" = '${id}'`);
    expect((await anonymize(customer.id)).error).toBeUndefined();
    expect((await merchant.payment(id)).consent).toBeNull();
  });
});

test("an open bill has to be voided first, and anonymizing ends a paid bill's link for good", async () => {
  const customer = { hsid: randomUUID(), name: "Ana Ruiz" };
  const [open, paid] = [await newBill(merchant, { customer }), await newBill(merchant, { customer })];
  const { id } = open.created.customer;
  await paid.pay(10_000);
  expect(JSON.stringify((await anonymize(id)).error)).toContain("Void it first");
  await merchant.post(`${open.path}/void`);
  expect((await anonymize(id)).error).toBeUndefined();
  expect(await paid.read()).toMatchObject({ status: "PAID", paidAmount: 10_000, payUrl: null, code: null });
  expect((await paid.resend({ amount: 20_000 })).status).toBe(422);
});
