import { beforeEach, describe, expect, test } from "vitest";
import { noteRejectedEvent, noteVerifiedEvent } from "@/server/core/processor-events/arrivals";
import { addMs, DAY_MS, HOUR_MS } from "@/server/platform/clock";
import { reportSetupFault } from "@/server/platform/setup-faults";
import { testGateway } from "@/testing/gateway";
import { createStaff, signedIn } from "@/testing/staff";
import { chooseSummary, queueSummaries } from "./daily-summary";
import { beat } from "./heartbeat";
import { listWarnings } from "./warnings";

const gateway = await testGateway({ worker: false, env: { TANDEM_TIME_ZONE: "Asia/Tokyo" } });
const { ctx, merchant, sandbox } = gateway;
const at = (time: Date | string) => ({ ...ctx, clock: { ...ctx.clock, now: () => new Date(time) } });
const FAULT = { service: "TEXT", merchantId: null, code: "20003", cause: "No.", remedy: "Mend it." } as const;

beforeEach(async () => {
  await ctx.pool.query(
    "TRUNCATE setup_faults, summary_subscriptions, messages, worker_heartbeats, processor_event_arrivals",
  );
});

describe("the banner", () => {
  const kinds = async (of = ctx) => (await listWarnings(of)).map(({ kind }) => kind);

  test("says that no worker runs until one does, and that a service refuses calls", async () => {
    const admin = await signedIn(ctx, "ADMIN", null);
    expect(await admin.call("attention.warnings")).toMatchObject([{ title: "No worker is running" }]);
    await beat(ctx);
    expect(await kinds()).toEqual([]);
    await reportSetupFault(ctx, FAULT);
    expect(await kinds()).toEqual(["setupFaults"]);
  });

  test("gives the commonest reason for rejected events, for a day or until one verifies", async () => {
    await beat(ctx);
    for (const reason of ["WRONG_SIGNATURE", "WRONG_SIGNATURE", "UNSIGNED"] as const)
      await noteRejectedEvent(ctx, reason);
    expect(await listWarnings(ctx)).toMatchObject([{ advice: expect.stringContaining("STRIPE_WEBHOOK_SECRET") }]);
    expect(await kinds(at(addMs(new Date(), 25 * HOUR_MS)))).not.toContain("rejectedEvents");
    await noteVerifiedEvent(ctx);
    expect(await kinds()).toEqual([]);
  });

  test("says that reconciliation is overdue, unless that is for want of a worker", async () => {
    const later = addMs(new Date(), 3 * DAY_MS);
    expect(await kinds(at(later))).toEqual(["noWorker"]);
    await ctx.db.workerHeartbeat.create({ data: { id: crypto.randomUUID(), seenAt: later } });
    expect(await kinds(at(later))).toEqual(["reconciliationOverdue"]);
  });
});

describe("the daily e-mail", () => {
  async function subscriber(...member: [role: "ADMIN" | "MANAGER", columns?: object]) {
    const { id, email } = await createStaff(ctx, member[0], merchant.id, member[1]);
    await chooseSummary(ctx, id, true);
    return { id, email };
  }
  async function queuedBy(time: string) {
    await Promise.all([queueSummaries(at(time)), queueSummaries(at(time))]);
    return (await ctx.db.message.findMany()).map(({ recipient }) => recipient);
  }

  test("is queued once a day from 7 AM in the install's zone, for admins who asked and still are admins", async () => {
    await reportSetupFault(ctx, FAULT);
    const { id, email } = await subscriber("ADMIN");
    await Promise.all([subscriber("MANAGER"), subscriber("ADMIN", { disabledAt: new Date() })]);
    await createStaff(ctx, "ADMIN", null);
    expect(await queuedBy("2026-03-02T06:59+09:00")).toEqual([]);
    expect(await queuedBy("2026-03-02T07:00+09:00")).toEqual([email]);
    await chooseSummary(ctx, id, false);
    await chooseSummary(ctx, id, true);
    expect(await queuedBy("2026-03-02T23:59+09:00")).toEqual([email]);
    expect(await queuedBy("2026-03-03T15:00+09:00")).toEqual([email, email]);
    await chooseSummary(ctx, id, false);
    expect(await queuedBy("2026-03-04T07:00+09:00")).toHaveLength(2);
  });

  test("is not sent on a day that began well", async () => {
    await beat(ctx);
    await subscriber("ADMIN");
    expect(await queuedBy("2026-03-02T07:00+09:00")).toEqual([]);
    await reportSetupFault(ctx, FAULT);
    expect(await queuedBy("2026-03-02T09:00+09:00")).toEqual([]);
  });

  test("cannot be turned on without a mail server", async () => {
    const unset = { ...ctx, settings: { ...ctx.settings, mail: null } };
    await expect(chooseSummary(unset, crypto.randomUUID(), true)).rejects.toThrow("SMTP_URL");
  });

  test("arrives with counts, and nothing of the patient, the merchant or the bill", async () => {
    const wallet = await merchant.wallet("pm_card_visa");
    const { data } = await merchant.pay(wallet, [98_765], { authorizeCard: true, description: "Insulin" });
    await ctx.db.payment.update({ where: { id: data.id }, data: { holdExpiresAt: addMs(new Date(), 2 * DAY_MS) } });
    const admin = await signedIn(ctx, "ADMIN", null);
    await admin.call("attention.chooseSummary", { isOn: true });
    expect(await admin.call("attention.summaryChoice")).toEqual({ isOn: true, isAvailable: true });
    const nextNoon = new Date().setUTCHours(27, 0, 0, 0);
    await gateway.advance(Math.ceil((nextNoon - Date.now()) / 1000));
    await gateway.startWorker();

    const inbox = async () => (await sandbox.control("/inbox")).filter(({ to }: any) => to.includes(admin.email));
    await expect.poll(inbox).toHaveLength(1);
    const [{ text, subject }] = await inbox();
    expect(text).toContain("- Holds about to lapse: 1.");
    expect(text).toContain(`${ctx.settings.baseUrl}/admin/attention`);
    const secrets = ["Insulin", "987.65", "98765", data.id, data.merchantTransactionId, merchant.name, "Visa"];
    expect(secrets.filter((secret) => `${subject} ${text}`.includes(secret))).toEqual([]);
  });
});
