import { randomUUID } from "node:crypto";
import { afterEach, describe, expect, test, vi } from "vitest";
import { syncDispute } from "@/server/core/disputes/sync";
import { BASKET } from "@/testing/basket";
import { jpegOf, pdfOf } from "@/testing/evidence-files";
import { testGateway } from "@/testing/gateway";
import { answerAtBank, callAsHolder } from "@/testing/holder";
import { WEB_CONSENT } from "@/testing/merchant-client";
import { signedIn } from "@/testing/staff";
import { stoppedAt } from "@/testing/stopped-clock";
import { checkDispute } from "./sending";

const gateway = await testGateway();
const { ctx, merchant, otherMerchant, sandbox } = gateway;
const [manager, colleague] = [await signedIn(ctx, "MANAGER", merchant.id), await signedIn(ctx, "MANAGER", merchant.id)];
const admin = await signedIn(ctx, "ADMIN", null);
afterEach(() => void vi.restoreAllMocks());

const pay = async (card = "visa", more = {}, at = merchant) =>
  (await at.pay(await at.wallet(`pm_card_${card}`), [10_000], more)).data;

async function disputeOf({ id: paymentId }: { id: string }, terms = {}) {
  const allocation = await ctx.db.allocation.findFirstOrThrow({ where: { paymentId, current: true } });
  const { id: processorId } = await sandbox.control("/disputes", {
    paymentIntent: allocation.processorPaymentId,
    ...terms,
  });
  await syncDispute(ctx, processorId);
  const { id } = await ctx.db.dispute.findFirstOrThrow({ where: { paymentId } });
  return { id, processorId, paymentId, path: `/v1/disputes/${processorId}` };
}
type Opened = Awaited<ReturnType<typeof disputeOf>>;
const open = async (terms = {}) => disputeOf(await pay(), terms);

const words = ({ id }: Opened, text: string, more = {}) => ({
  id,
  text,
  includesAuthorization: true,
  basedOn: 0,
  editorId: "tab",
  fileIds: [],
  submissionsSeen: 0,
  ...more,
});
const page = ({ id }: Opened) => admin.call("disputes.get", { id });
const atStripe = ({ processorId }: Opened) => sandbox.stripe.disputes.retrieve(processorId);
const postsTo = async (path: string) =>
  (await sandbox.control(`/requests?contains=${path}`)).filter(({ method }: any) => method === "POST");
const listed = async (group: string) => (await manager.call("attention.list"))[group].map(({ id }: any) => id);
const audited = async (recordId: string) =>
  (await ctx.db.auditEntry.findMany({ where: { recordId, isRead: false }, orderBy: { id: "asc" } })).map(
    ({ action }) => action,
  );
const attach = ({ id }: Opened, content: Buffer, kind = "OTHER") =>
  manager.attempt("disputes.addFile", { id, kind, name: "Ann Lee biopsy.pdf", content: content.toString("base64") });
/** Runs the sweep as it would once a send's time is up. */
const sweepLater = ({ id }: Opened) => checkDispute(stoppedAt(ctx, new Date(ctx.clock.now().getTime() + 16_000)), id);

describe("an answer", () => {
  test("is drafted from the checkout, holds nothing clinical, and leaves only when it is submitted", async () => {
    const bill = { merchantTransactionId: randomUUID(), amount: 18_000, lineItems: BASKET, description: "Oncology" };
    const session = await merchant.checkout({ payment: bill });
    const method = { paymentMethod: { vendorPaymentMethodId: "pm_card_authenticationRequired" } };
    await callAsHolder(ctx, session.id, "pay", { shares: [{ amount: 18_000, method }], attemptsSeen: 0 });
    await answerAtBank(sandbox.url, (await session.view()).payment.nextAction.clientSecret, "approve");
    await callAsHolder(ctx, session.id, "resume", { giveUp: false });
    const dispute = await disputeOf((await session.poll()).payment);
    const { draft, facts } = await page(dispute);
    expect(draft.text).toMatch(/\$180\.00.*from the IP address 192\.0\.2\.7.*passed their bank’s 3-D Secure/);
    expect(JSON.stringify([draft, facts])).not.toMatch(new RegExp(`Oncology|${BASKET[0]!.description}`));
    expect(await listed("openDisputes")).toContain(dispute.id);

    await manager.call("disputes.saveDraft", words(dispute, "Signed at the desk"));
    await attach(dispute, await pdfOf(2), "SIGNATURE");
    expect([await postsTo(dispute.path), await postsTo("/v1/files")]).toEqual([[], []]);
    const { rows } = await ctx.pool.query("SELECT d::text || f::text AS row FROM dispute_drafts d, dispute_files f");
    expect(rows[0].row).not.toMatch(/Signed|biopsy|JVBER/);

    const fileIds = (await page(dispute)).files.map(({ id }: any) => id);
    expect((await manager.attempt("disputes.submit", words(dispute, "Unseen file"))).error?.message).toMatch(/files/);
    expect(await manager.call("disputes.submit", words(dispute, "winning_evidence", { fileIds }))).toEqual({
      outcome: "DONE",
    });
    const { evidence } = await atStripe(dispute);
    expect(evidence).toMatchObject({ customer_purchase_ip: "192.0.2.7", product_description: null });
    const sent = await Promise.all(
      [evidence.receipt, evidence.customer_signature].map((id) => sandbox.stripe.files.retrieve(id as string)),
    );
    expect(sent.map(({ filename }) => filename)).toEqual(["receipt.pdf", "signature.pdf"]);
    expect(await listed("openDisputes")).not.toContain(dispute.id);

    await expect.poll(async () => (await page(dispute)).status).toBe("WON");
    const [opened, won] = (await gateway.webhooks(dispute.id)).map(({ payload }) => payload);
    expect(opened).toMatchObject({ isInquiry: false, dueBy: expect.any(String), evidenceSubmittedAt: null });
    expect(won.evidenceSubmittedAt).toEqual(expect.any(String));
    expect(await ctx.db.disputeFile.count({ where: { disputeId: dispute.id, sealedContent: { not: null } } })).toBe(0);
    expect(await audited(dispute.id)).toEqual([
      "dispute.draft_saved",
      "dispute.file_added",
      "dispute.answer_submitted",
    ]);
  });

  test("to a bank's inquiry has the debit's authorization, and leaves the account usable", async () => {
    const wallet = await merchant.wallet("pm_usBankAccount_success");
    const { data: payment } = await merchant.pay(wallet, [5000], { consent: WEB_CONSENT });
    await sandbox.control("/clock", { advanceSeconds: 10 });
    const { authorization, draft } = await page(await disputeOf(payment, { kind: "inquiry" }));
    expect(authorization.text).toBe(WEB_CONSENT.merchantConsentText);
    expect(draft.text).toMatch(/203\.0\.113\.7.*authorized the debit on December 1, 2026/);
    expect((await merchant.pay(wallet, [100], { consent: WEB_CONSENT })).data.status).toBe("ACCEPTED");
  });

  test("refuses a file of the wrong type, size or length, and names the limit", async () => {
    const dispute = await disputeOf(await pay("mastercard"));
    const refusal = async (content: Buffer, kind?: string) => (await attach(dispute, content, kind)).error?.message;
    expect(await refusal(Buffer.from("<html>"))).toMatch(/PDF, JPEG or PNG/);
    expect(await refusal(jpegOf(4_500_001))).toMatch(/4\.51 MB.*4\.5 MB together/);
    expect(await refusal(await pdfOf(19))).toMatch(/20 pages.*19 at most/);
    expect(await refusal(jpegOf(2_300_000))).toBeUndefined();
    expect(await refusal(jpegOf(100))).toMatch(/one file of each kind/);
    expect(await refusal(jpegOf(2_200_000), "SIGNATURE")).toMatch(/4\.5 MB together/);
    expect((await page(dispute)).files).toHaveLength(1);
  });

  test("is not written over by someone who has not seen it, and is exported and erased with its customer", async () => {
    const payment = await pay();
    const dispute = await disputeOf(payment);
    await manager.call("disputes.saveDraft", words(dispute, "First"));
    await manager.call("disputes.saveDraft", words(dispute, "First, after a lost reply"));
    const theirs = words(dispute, "Second", { editorId: "another tab" });
    for (const path of ["disputes.saveDraft", "disputes.submit"])
      expect((await colleague.attempt(path, theirs)).error?.message).toMatch(/Someone else/);
    await attach(dispute, jpegOf(10));
    expect(await admin.call("customers.export", { id: payment.customer.id })).toMatch(/after a lost reply[^]*biopsy/);
    await admin.call("customers.anonymize", { id: payment.customer.id, confirmation: "anonymize" });
    expect(await page(dispute)).toMatchObject({ draft: { version: 0 }, files: [] });
  });
});

describe("sending", () => {
  test("a double click and a second manager submit once", async () => {
    const dispute = await open();
    const replies = await Promise.all([
      manager.attempt("disputes.submit", words(dispute, "Mine")),
      manager.attempt("disputes.submit", words(dispute, "Mine")),
      colleague.attempt("disputes.submit", words(dispute, "Theirs", { editorId: "other" })),
    ]);
    expect(replies.filter(({ error }) => error).length).toBeGreaterThan(0);
    const text = (await atStripe(dispute)).evidence.uncategorized_text!;
    expect((await page(dispute)).draft).toMatchObject({ text, isSent: true });
    expect(await manager.call("disputes.submit", words(dispute, text))).toEqual({ outcome: "DONE" });
    expect(await postsTo(dispute.path)).toHaveLength(1);
  });

  test("a lost reply is resolved by reading", async () => {
    const dispute = await open();
    await sandbox.fault("POST", dispute.path, "error-500-after");
    expect(await manager.call("disputes.submit", words(dispute, "Signed"))).toEqual({ outcome: "DONE" });
    expect(await postsTo(dispute.path)).toHaveLength(1);
  });

  test("an answer that never arrived is kept, and sent again only by a person", async () => {
    const dispute = await open();
    await sandbox.fault("POST", dispute.path, "error-500");
    expect(await manager.call("disputes.submit", words(dispute, "Signed"))).toEqual({ outcome: "UNKNOWN" });
    await checkDispute(ctx, dispute.id);
    expect((await manager.attempt("disputes.accept", { id: dispute.id })).error?.message).toMatch(/being sent/);
    await sweepLater(dispute);
    expect(await page(dispute)).toMatchObject({ sending: null, notReceived: "SUBMIT", draft: { text: "Signed" } });
    expect(await postsTo(dispute.path)).toHaveLength(1);
    expect(await manager.call("disputes.submit", words(dispute, "Signed"))).toEqual({ outcome: "DONE" });
  });

  test("a request that stalls until the sweep gives it up sends nothing", async () => {
    const dispute = await open();
    vi.spyOn(ctx.processor, "uploadEvidence").mockImplementation(() => sweepLater(dispute).then(() => "file_1"));
    expect((await manager.attempt("disputes.submit", words(dispute, "Signed"))).error?.message).toMatch(
      /nothing was sent/,
    );
    expect(await postsTo(dispute.path)).toEqual([]);
  });

  test("one that was answered at the processor is not answered again, though its event was lost", async () => {
    const dispute = await open();
    await sandbox.control("/events", { delivery: "drop" });
    await sandbox.stripe.disputes.update(dispute.processorId, { evidence: { uncategorized_text: "Elsewhere" } });
    expect((await manager.attempt("disputes.submit", words(dispute, "Here"))).error).toBeDefined();
    expect(await page(dispute)).toMatchObject({ evidenceSubmittedAt: expect.any(String), draft: { isSent: false } });
    expect(await postsTo(dispute.path)).toHaveLength(1);
  });

  test("a key that may not upload leaves the draft, and payments go on", async () => {
    const dispute = await open();
    await sandbox.control("/setup", { deniedResources: ["files"] });
    const { error } = await manager.attempt("disputes.submit", words(dispute, "Signed"));
    await ctx.background.finish();
    const payment = await pay();
    await sandbox.control("/setup", {});
    expect([error?.data.problem, payment.status]).toEqual(["processor-setup", "COMPLETED"]);
    expect(await page(dispute)).toMatchObject({ sending: null, awaitsAnswer: true, draft: { text: "Signed" } });
  });

  test("an escalated inquiry takes a new answer, and not a late copy of the first", async () => {
    const dispute = await open({ kind: "inquiry" });
    expect((await manager.attempt("disputes.accept", { id: dispute.id })).error?.message).toMatch(/no loss/);
    const first = words(dispute, "escalate_inquiry_evidence");
    await manager.call("disputes.submit", first);
    await expect.poll(() => page(dispute)).toMatchObject({ isInquiry: false, awaitsAnswer: true });
    await manager.attempt("disputes.submit", first);
    expect(await listed("openDisputes")).toContain(dispute.id);
    await manager.call("disputes.submit", words(dispute, "Signed", { submissionsSeen: 1 }));
    expect((await atStripe(dispute)).evidence_details.submission_count).toBe(2);
  });

  test("only an admin accepts a connected account's loss, and does so once", async () => {
    const dispute = await disputeOf(await pay("visa", {}, otherMerchant));
    const theirManager = await signedIn(ctx, "MANAGER", otherMerchant.id);
    expect((await theirManager.attempt("disputes.accept", { id: dispute.id })).status).toBe(403);
    await Promise.all([1, 2].map(() => admin.call("disputes.accept", { id: dispute.id })));
    expect(await page(dispute)).toMatchObject({ status: "LOST", needsAttention: true });
    expect([await audited(dispute.id), (await postsTo(dispute.path)).length]).toEqual([["dispute.loss_accepted"], 1]);
  });
});

test("after a dispute is lost in part, the rest can be refunded and no more", async () => {
  const { id, paymentId } = await open({ amount: 3000 });
  expect((await merchant.refund({ paymentId, amount: 100 })).data.status).toBe("FAILED");
  await manager.call("disputes.accept", { id });
  const { allocations } = await manager.call("payments.get", { id: paymentId });
  expect(allocations[0].refundable).toBe(7000);
  for (const asked of [
    { amount: 7001 },
    { refundAllocations: [{ paymentAllocationId: allocations[0].id, amount: 7001 }] },
  ])
    expect((await merchant.refund({ paymentId, ...asked })).body.detail).toMatch(/cannot be more/);
  expect((await merchant.refund({ paymentId })).data).toMatchObject({ status: "COMPLETED", amount: 7000 });
  expect((await merchant.refund({ paymentId, amount: 1 })).data.status).toBe("FAILED");
  expect(await postsTo(allocations[0].processorPaymentId)).toMatchObject([{ path: "/v1/refunds" }]);
});

test("a dispute that an older release stored is filled in, with no new webhook", async () => {
  const dispute = await open({ kind: "inquiry" });
  const { dueBy } = await page(dispute);
  await ctx.pool.query(
    `UPDATE disputes SET "dueBy" = DEFAULT, "isInquiry" = DEFAULT, "nextCheckAt" = DEFAULT WHERE id = $1`,
    [dispute.id],
  );
  await expect
    .poll(async () => (await merchant.get(`/v2/disputes/${dispute.id}`)).data)
    .toMatchObject({ dueBy, isInquiry: true });
  expect(await gateway.webhooks(dispute.id)).toHaveLength(1);
});

describe("a fraud warning", () => {
  const warningsOf = async ({ id }: { id: string }) =>
    (await manager.call("attention.list")).fraudWarnings.filter(({ paymentId }: any) => paymentId === id);

  test.each(["chaos", "drop"])("appears once when events %s, and goes with a full refund", async (delivery) => {
    await sandbox.control("/events", { delivery });
    const payment = await pay("createIssuerFraudRecord");
    await sandbox.control("/clock", { advanceSeconds: 2 });
    await gateway.advance(11, { processorToo: false });
    await expect.poll(() => warningsOf(payment)).toMatchObject([{ kind: "EARLY_WARNING", amount: 10_000 }]);
    await merchant.refund({ paymentId: payment.id, amount: 1 });
    expect(await warningsOf(payment)).toHaveLength(1);
    await merchant.refund({ paymentId: payment.id });
    expect(await warningsOf(payment)).toEqual([]);
  });

  test("of a hold in review is dismissed, which approves the review and keeps the hold", async () => {
    const payment = await pay("riskLevelElevated", { authorizeCard: true });
    await expect.poll(() => warningsOf(payment)).toMatchObject([{ kind: "REVIEW", isHeld: true }]);
    const [{ id }] = await warningsOf(payment);
    await Promise.all([manager, colleague].map(({ call }) => call("attention.dismissWarning", { id })));
    expect([await warningsOf(payment), (await sandbox.stripe.reviews.list()).data]).toEqual([[], []]);
    expect(await audited(payment.id)).toEqual(["payment.fraud_warning_dismissed"]);
    expect((await merchant.payment(payment.id)).status).toBe("AUTHORIZED");
  });
});
