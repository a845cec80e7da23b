import { describe, expect, test } from "vitest";
import { DAY, failureOf, standaloneSandbox } from "@/testing/standalone-sandbox";

const sandbox = standaloneSandbox();

const refund = ({ id }: { id: string }, amount?: number) =>
  sandbox.stripe.refunds.create({ payment_intent: id, amount });
const statusOf = ({ status }: { status: string | null }) => status;
const fromBank = (payment: { id: string }, terms = {}) =>
  sandbox.control("POST", "/disputes", { paymentIntent: payment.id, ...terms });
const upload = (content: string) =>
  sandbox.stripe.files.create({ purpose: "dispute_evidence", file: { name: "a.pdf", data: Buffer.from(content) } });
const pdf = (pages: number, bytes = 0) => upload(`%PDF-1.4${"<</Type /Page>>".repeat(pages)}`.padEnd(bytes));

describe("disputes", () => {
  const disputesOf = async ({ id }: { id: string }) =>
    (await sandbox.stripe.disputes.list({ payment_intent: id })).data;

  async function disputed(card: string) {
    const payment = await sandbox.pay(`pm_card_${card}`);
    await sandbox.advance(2);
    return { payment, dispute: (await disputesOf(payment))[0]! };
  }

  test("a dispute opens by itself after the capture, for what was captured", async () => {
    const payment = await sandbox.pay("pm_card_createDispute", { capture_method: "manual" });
    await sandbox.advance(60);
    expect(await disputesOf(payment)).toEqual([]);
    await sandbox.stripe.paymentIntents.capture(payment.id, { amount_to_capture: 900 });
    await expect
      .poll(() => disputesOf(payment))
      .toMatchObject([{ status: "needs_response", reason: "fraudulent", amount: 900 }]);
  });

  test.each([
    ["winning_evidence", "won", "succeeded"],
    ["losing_evidence", "lost", "charge_disputed"],
    ["A signed form", "under_review", "charge_disputed"],
  ])("%s leaves it %s", async (text, status, refundOutcome) => {
    const { payment, dispute } = await disputed("createDisputeProductNotReceived");
    expect((await failureOf(refund(payment))).code).toBe("charge_disputed");
    await sandbox.stripe.disputes.update(dispute.id, { evidence: { uncategorized_text: text } });
    await sandbox.advance(1);
    expect((await sandbox.stripe.disputes.retrieve(dispute.id)).status).toBe(status);
    expect(await refund(payment).then(statusOf, (error: { code: string }) => error.code)).toBe(refundOutcome);
  });

  test("a dispute that is closed or left unanswered is lost", async () => {
    const [closed, ignored] = [await disputed("createDispute"), await disputed("createDispute")];
    expect((await sandbox.stripe.disputes.close(closed.dispute.id)).status).toBe("lost");
    await failureOf(
      sandbox.stripe.disputes.update(closed.dispute.id, { evidence: { uncategorized_text: "winning_evidence" } }),
    );
    await sandbox.advance(22 * DAY);
    expect(await disputesOf(ignored.payment)).toMatchObject([{ status: "lost" }]);
  });

  test("an inquiry takes no money, and a full refund closes it", async () => {
    const { payment, dispute } = await disputed("createDisputeInquiry");
    expect(dispute).toMatchObject({ status: "warning_needs_response", is_charge_refundable: true });
    await refund(payment);
    expect(await disputesOf(payment)).toMatchObject([{ status: "warning_closed" }]);
    expect(await sandbox.eventsOf(dispute.id)).toEqual(["charge.dispute.created", "charge.dispute.closed"]);
  });

  test("a draft is kept and not judged, and evidence is submitted once", async () => {
    const { disputes } = sandbox.stripe;
    const { id } = (await disputed("createDispute")).dispute;
    await disputes.update(id, { evidence: { customer_name: "Ann" }, submit: false });
    expect(await disputes.update(id, { evidence: { uncategorized_text: "Signed" } })).toMatchObject({
      status: "under_review",
      evidence: { customer_name: "Ann" },
      evidence_details: { submission_count: 1 },
    });
    expect((await failureOf(disputes.update(id, { submit: true }))).message).toMatch(/submissions/);

    const drafted = (await disputed("createDispute")).dispute;
    await disputes.update(drafted.id, { evidence: { uncategorized_text: "winning_evidence" }, submit: false });
    await sandbox.advance(22 * DAY);
    expect((await disputes.retrieve(drafted.id)).status).toBe("lost");
  });

  test("an escalated inquiry blocks refunds, and needs a new answer", async () => {
    const { payment, dispute } = await disputed("createDisputeInquiry");
    await sandbox.stripe.disputes.update(dispute.id, { evidence: { uncategorized_text: "escalate_inquiry_evidence" } });
    await sandbox.advance(1);
    expect(await disputesOf(payment)).toMatchObject([{ status: "needs_response", is_charge_refundable: false }]);
    expect((await sandbox.eventsOf(dispute.id)).at(-1)).toBe("charge.dispute.funds_withdrawn");
    await sandbox.stripe.disputes.update(dispute.id, { evidence: { uncategorized_text: "winning_evidence" } });
    await sandbox.advance(1);
    expect(await disputesOf(payment)).toMatchObject([{ status: "won" }]);
  });

  test("what a lost dispute leaves can be refunded, and no more", async () => {
    const payment = await sandbox.pay("pm_card_visa");
    expect((await fromBank(payment, { amount: 1001 })).status).toBe(400);
    const { body } = await fromBank(payment, { amount: 300, kind: "final" });
    expect(body).toMatchObject({ status: "lost", amount: 300, evidence_details: { due_by: 0 } });
    expect((await failureOf(refund(payment, 701))).param).toBe("amount");
    expect((await refund(payment)).amount).toBe(700);
    expect((await failureOf(refund(payment, 1))).code).toBe("charge_disputed");
  });
});

describe("evidence", () => {
  test("a file is judged by its bytes and its size, and comes as multipart", async () => {
    const file = await pdf(1, 2_000_000);
    expect(await sandbox.stripe.files.retrieve(file.id)).toMatchObject({ type: "pdf", size: 2_000_000 });
    expect((await failureOf(upload("GIF89a"))).message).toMatch(/PDF, JPEG or PNG/);
    expect((await failureOf(pdf(1, 5_000_001))).message).toMatch(/5 MB/);
    expect((await sandbox.post("/v1/files", "purpose=dispute_evidence")).status).toBe(400);
  });

  test("has limits on its texts, bytes and pages together", async () => {
    const { id } = (await fromBank(await sandbox.pay("pm_card_mastercard"))).body;
    const refusal = async (evidence: Record<string, string>) =>
      (await failureOf(sandbox.stripe.disputes.update(id, { evidence }))).message;
    const [big, long] = [(await pdf(1, 2_300_000)).id, (await pdf(20)).id];
    const texts = `access_activity_log billing_address cancellation_rebuttal customer_name product_description
      service_date shipping_address uncategorized_text`.split(/\s+/);
    expect(await refusal({ receipt: big, refund_policy: big })).toMatch(/4.5 MB/);
    expect(await refusal({ receipt: long })).toMatch(/19 pages/);
    expect(await refusal({ receipt: "A receipt" })).toMatch(/No such file/);
    expect(await refusal({ uncategorized_text: "x".repeat(20_001) })).toMatch(/20000/);
    expect(await refusal(Object.fromEntries(texts.map((field) => [field, "x".repeat(19_000)])))).toMatch(/150,000/);
    expect((await sandbox.stripe.disputes.retrieve(id)).evidence_details.has_evidence).toBe(false);
  });
});

describe("signs of fraud", () => {
  test("an early fraud warning is actionable until the charge is refunded in full", async () => {
    const payment = await sandbox.pay("pm_card_createIssuerFraudRecord");
    await sandbox.advance(2);
    const warnings = sandbox.stripe.radar.earlyFraudWarnings;
    const { id } = (await warnings.list({ payment_intent: payment.id })).data[0]!;
    await refund(payment, 100);
    expect((await warnings.retrieve(id)).actionable).toBe(true);
    await refund(payment);
    expect((await warnings.retrieve(id)).actionable).toBe(false);
  });

  test("a review closes when it is approved, or its payment is refunded or cancelled", async () => {
    const { reviews, paymentIntents } = sandbox.stripe;
    const risky = (params = {}) => sandbox.pay("pm_card_riskLevelElevated", params);
    const payments = [await risky(), await risky(), await risky({ capture_method: "manual" })] as const;
    expect((await reviews.list()).data).toHaveLength(3);
    await reviews.approve(payments[0].review as string);
    await refund(payments[1]);
    await paymentIntents.cancel(payments[2].id);
    const closed = await Promise.all(payments.map(({ review }) => reviews.retrieve(review as string)));
    expect(closed.map((review) => review.closed_reason)).toEqual(["approved", "refunded", "canceled"]);
    expect((await reviews.list()).data).toEqual([]);
  });
});
