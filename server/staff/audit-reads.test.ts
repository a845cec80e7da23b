import { expect, test } from "vitest";
import { handleExportRequest } from "@/server/backoffice/exports/download";
import { testGateway } from "@/testing/gateway";
import { signedIn } from "@/testing/staff";
import { samples } from "@/testing/staff-samples/payments";

const gateway = await testGateway({ worker: false });
const { ctx, merchant } = gateway;
const newManager = () => signedIn(ctx, "MANAGER", merchant.id);
const readsBy = async (staff: Awaited<ReturnType<typeof newManager>>) =>
  (await staff.call("audit.list", { q: staff.id, kind: "READS" })).rows;

const { data: payment } = await merchant.post("/v2/payments", {
  merchantTransactionId: "bill-1",
  amount: 1000,
  customer: { hsid: "patient-1", name: "Zelda Quill" },
  paymentAllocations: [{ amount: 1000, paymentMethod: { vendorPaymentMethodId: "pm_card_visa" } }],
});

test.each(["payment", "refund", "dispute", "customer"])(
  "opening a %s is recorded once, however it is polled",
  async (type) => {
    const staff = await newManager();
    const { id } = (await samples[`${type}s.get`]!.input({ gateway, merchant, staff, call: staff.call })) as {
      id: string;
    };
    await Promise.all([1, 2, 3].map(() => staff.call(`${type}s.get`, { id })));
    expect(await readsBy(staff)).toMatchObject([{ action: `${type}.viewed`, recordId: id, merchantId: merchant.id }]);
    const changes = await staff.call("audit.list", { q: staff.id, kind: "CHANGES" });
    expect(changes.rows).toMatchObject([{ action: "staff.signed_in" }]);
  },
);

test("a later look, or a colleague's, is recorded again", async () => {
  const [staff, colleague] = [await newManager(), await newManager()];
  await staff.call("payments.get", { id: payment.id });
  await colleague.call("payments.get", { id: payment.id });
  await gateway.advance(301);
  await staff.call("payments.get", { id: payment.id });
  expect([(await readsBy(staff)).length, (await readsBy(colleague)).length]).toEqual([2, 1]);
});

test("each search is recorded with the ids that it found, and its text is stored nowhere", async () => {
  const staff = await newManager();
  await staff.call("payments.list", {});
  for (const q of ["zelda", "zelda", "quillon", "quillet"]) await staff.call("payments.list", { q });
  for (const list of ["refunds", "disputes", "webhooks", "customers"]) await staff.call(`${list}.list`, { q: "zelda" });
  await staff.call("console.findCallers", { query: "zelda" });
  const searches = (await readsBy(staff)).map(({ recordId, detail }: any) => [recordId, ...detail.found]);
  expect(searches.toReversed()).toEqual([
    ["payments", payment.id],
    ["payments"],
    ["payments"],
    ["refunds"],
    ["disputes"],
    ["webhooks"],
    ["customers", payment.customer.id],
    ["callers", payment.customer.id, payment.id],
  ]);

  for (const query of ["payments?q=zelda&status=COMPLETED", "audit?q=zelda&recordType=quill"])
    expect((await handleExportRequest(ctx, staff.request(`/api/export/${query}`))).status).toBe(200);
  const exported = await ctx.db.auditEntry.findFirst({ where: { action: "list.exported", recordId: "payments" } });
  expect(exported?.detail).toEqual({ searched: true, status: "COMPLETED" });
  const { rows } = await ctx.pool.query(
    "SELECT a::text FROM audit_entries a UNION ALL SELECT r::text FROM rate_limits r",
  );
  expect(JSON.stringify(rows)).not.toMatch(/zelda|quill/i);
});
