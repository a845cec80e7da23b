import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { queueMessage } from "@/server/core/messages/queue";
import { testGateway } from "@/testing/gateway";
import { signedIn } from "@/testing/staff";
import { readGauges } from "../monitoring/gauges";

const gateway = await testGateway();
const { ctx, merchant, otherMerchant, sandbox } = gateway;
await ctx.db.merchant.updateMany({ data: { emailReceipts: true } });
const manager = await signedIn(ctx, "MANAGER", merchant.id);
const stranger = await signedIn(ctx, "MANAGER", otherMerchant.id);

const listed = async (staff = manager) => (await staff.call("attention.list")).failedMessages;
const copies = async (to: string) => (await sandbox.control("/inbox")).filter((each: any) => each.to === to).length;
const metrics = async () => (await readGauges(ctx)).metrics();

async function receiptTo(email: string, status: string, by = merchant) {
  const wallet = await by.wallet("pm_card_visa");
  const { data } = await by.pay({ ...wallet, customer: { ...wallet.customer, email } }, [1200]);
  const stored = () => ctx.db.message.findFirstOrThrow({ where: { paymentId: data.id } });
  await expect.poll(stored).toMatchObject({ status, tries: 1 });
  return stored();
}

test("a refused receipt is listed for its merchant, counted, and sent again once to the corrected address", async () => {
  const { id, paymentId, customerId } = await receiptTo("bounce@example.com", "FAILED");
  expect(await listed()).toMatchObject([
    { id, recipient: "bounce@example.com", failure: "BAD_RECIPIENT", payment: { id: paymentId }, canResend: true },
  ]);
  expect(await listed(stranger)).toEqual([]);
  expect(await metrics()).toContain('tandem_failed_messages{channel="EMAIL",status="FAILED"} 1\n');
  expect(await metrics()).toContain('tandem_failed_messages{channel="TEXT",status="FAILED"} 0\n');

  await ctx.db.customer.update({ where: { id: customerId! }, data: { email: "right@example.com" } });
  await Promise.all([1, 2].map(() => manager.call("attention.resendMessage", { id })));
  await expect.poll(() => copies("right@example.com")).toBe(1);
  expect([await ctx.db.message.count({ where: { paymentId } }), await listed()]).toEqual([2, []]);
  expect(await ctx.db.auditEntry.count({ where: { action: "message.resent", recordId: paymentId } })).toBe(1);
});

test("one that may have arrived is listed only once no answer can come, and can be dismissed", async () => {
  const { id } = await receiptTo("silent@example.com", "UNKNOWN");
  expect(await listed()).toEqual([]);
  await gateway.advance(601);
  expect(await listed()).toMatchObject([{ id, failure: null }]);
  await manager.call("attention.dismissMessage", { id });
  expect([await listed(), await copies("silent@example.com")]).toEqual([[], 1]);
});

test("what a long outage lost is sent again at once, for that merchant alone and not to a bad address", async () => {
  const bounced = await receiptTo("bounce@example.org", "FAILED");
  await sandbox.control("/carriers", { mailRelays: false });
  const lost = [
    await receiptTo("a@example.com", "QUEUED"),
    await receiptTo("b@example.com", "QUEUED"),
    await receiptTo("c@example.com", "QUEUED", otherMerchant),
  ];
  const where = { id: { in: lost.map(({ id }) => id) } };
  await expect.poll(() => ctx.db.message.count({ where: { ...where, status: "QUEUED" } })).toBe(3);
  expect(await metrics()).toContain("tandem_message_backlog 3\n");
  await ctx.db.message.updateMany({ where, data: { tries: 6, nextCheckAt: ctx.clock.now() } });
  await expect.poll(() => ctx.db.message.count({ where: { ...where, status: "FAILED" } })).toBe(3);

  await sandbox.control("/carriers", {});
  expect(await manager.call("attention.resendUndelivered")).toBe(2);
  await expect.poll(() => Promise.all(["a", "b", "c"].map((name) => copies(`${name}@example.com`)))).toEqual([1, 1, 0]);
  expect([await listed(), await listed(stranger)]).toMatchObject([[{ id: bounced.id }], [{ id: lost[2]!.id }]]);
});

test("one about no payment is for admins alone, and is not sent again without its words", async () => {
  const [id, admin] = [randomUUID(), await signedIn(ctx, "ADMIN", null)];
  const content = { subject: "Note", text: "Hello" };
  await queueMessage(ctx, ctx.db, { id, kind: "NOTE", channel: "EMAIL", recipient: "bounce@example.net", content });
  await expect.poll(() => listed(admin)).toContainEqual(expect.objectContaining({ id, canResend: false }));
  expect(await listed()).not.toContainEqual(expect.objectContaining({ id }));
  expect((await manager.attempt("attention.dismissMessage", { id })).status).toBe(404);
  expect((await admin.attempt("attention.resendMessage", { id })).status).toBe(422);
});
