import { randomUUID } from "node:crypto";
import { syncDispute } from "@/server/core/disputes/sync";
import { reportSetupFault } from "@/server/platform/setup-faults";
import type { Role } from "@/server/staff/roles";
import type { Sample, Samples, SampleContext } from "../staff-walk";

const READERS: Role[] = ["ADMIN", "MANAGER", "VIEWER"];
const MANAGERS: Role[] = ["ADMIN", "MANAGER"];

const wallets = new WeakMap<SampleContext["merchant"], ReturnType<SampleContext["merchant"]["wallet"]>>();

function walletOf({ merchant }: SampleContext) {
  if (!wallets.has(merchant)) wallets.set(merchant, merchant.wallet("pm_card_visa"));
  return wallets.get(merchant)!;
}

async function pay(context: SampleContext, more = {}) {
  const { data } = await context.merchant.pay(await walletOf(context), [1000], more);
  return { id: data.id, cards: [{ id: data.paymentAllocations[0].id, amount: 100 }], customerId: data.customer.id };
}

const hold = (context: SampleContext) => pay(context, { authorizeCard: true });
const once = () => ({ merchantTransactionId: randomUUID(), reason: "DUPLICATE" });

async function failedReceipt(context: SampleContext) {
  const [id, { id: paymentId, customerId }] = [randomUUID(), await pay(context)];
  const receipt = { kind: "PAYMENT_RECEIPT", recipient: "pat@example.com", facts: { attempt: 1, amount: 1000 } };
  await context.gateway.ctx.db.message.create({
    data: {
      ...receipt,
      id,
      paymentId,
      customerId,
      channel: "EMAIL",
      status: "FAILED",
      failure: "BAD_RECIPIENT",
      createdAt: new Date(),
    },
  });
  return { id };
}

async function dispute(context: SampleContext) {
  const { id: paymentId, cards } = await pay(context);
  const [id, now] = [randomUUID(), new Date()];
  const about = { merchantId: context.merchant.id, paymentId, allocationId: cards[0]!.id, processorDisputeId: id };
  const state = { amount: 1000, reason: "fraudulent", status: "LOST", needsAttention: true } as const;
  return context.gateway.ctx.db.dispute.create({ data: { id, ...about, ...state, createdAt: now, updatedAt: now } });
}

/** A chargeback at the processor that awaits its answer. */
async function openDispute(context: SampleContext) {
  const { ctx, sandbox } = context.gateway;
  const { id: paymentId } = await pay(context);
  const { processorPaymentId } = await ctx.db.allocation.findFirstOrThrow({ where: { paymentId } });
  await syncDispute(ctx, (await sandbox.control("/disputes", { paymentIntent: processorPaymentId })).id);
  return { id: (await ctx.db.dispute.findFirstOrThrow({ where: { paymentId } })).id };
}

const WORDS = { text: "It was signed for.", includesAuthorization: true, basedOn: 0, editorId: "walk" };
const FILE = { kind: "OTHER", name: "a.jpg", content: Buffer.from([0xff, 0xd8, 0xff, 0xd9]).toString("base64") };

async function evidenceFile(context: SampleContext) {
  const { id } = await openDispute(context);
  await context.call("disputes.addFile", { id, ...FILE });
  return { id, fileId: (await context.call("disputes.get", { id })).files[0].id };
}

async function fraudWarning(context: SampleContext) {
  const { id: paymentId, cards } = await pay(context);
  const about = { id: randomUUID(), merchantId: context.merchant.id, paymentId, allocationId: cards[0]!.id };
  const state = { kind: "EARLY_WARNING", reason: "misc", isOpen: true, createdAt: new Date() } as const;
  return context.gateway.ctx.db.fraudWarning.create({ data: { ...about, ...state, processorWarningId: about.id } });
}

function difference({ gateway, merchant }: SampleContext) {
  const about = { id: randomUUID(), merchantId: merchant.id, processorId: `pi_${randomUUID().slice(0, 8)}` };
  return gateway.ctx.db.difference.create({
    data: { ...about, subject: "CHARGE", kind: "MISSING", status: "OPEN", createdAt: new Date() },
  });
}

const list: Sample = { roles: READERS, namesNoRecord: true, input: () => ({}) };
const withoutInput: Sample = { ...list, input: () => undefined };

export const samples: Samples = {
  "overview.get": list,
  "movements.close": list,
  "movements.list": list,
  "movements.total": list,
  "payments.list": list,
  "payments.total": list,
  "payments.agents": withoutInput,
  "payments.get": { roles: READERS, input: pay },
  "payments.replaceReceiptLink": { roles: MANAGERS, input: pay },
  "payments.capture": { roles: MANAGERS, input: hold },
  "payments.cancel": {
    roles: MANAGERS,
    input: async (context) => ({ id: (await hold(context)).id, reason: "DUPLICATE" }),
  },
  "payments.refund": { roles: MANAGERS, input: async (context) => ({ ...(await pay(context)), ...once() }) },
  "payments.refundLines": {
    roles: MANAGERS,
    input: async (context) => ({
      ...(await pay(context, { lineItems: [{ id: "a", description: "Visit", category: "MEDICAL", amount: 1000 }] })),
      lineItems: [{ id: "a", amount: 100 }],
      ...once(),
    }),
  },
  "refunds.list": list,
  "refunds.get": {
    roles: READERS,
    input: async (context) => ({ id: (await context.merchant.refund({ paymentId: (await pay(context)).id })).data.id }),
  },
  "disputes.list": list,
  "disputes.get": { roles: READERS, input: dispute },
  "disputes.saveDraft": { roles: MANAGERS, input: async (context) => ({ ...(await openDispute(context)), ...WORDS }) },
  "disputes.addFile": { roles: MANAGERS, input: async (context) => ({ ...(await openDispute(context)), ...FILE }) },
  "disputes.removeFile": { roles: MANAGERS, input: evidenceFile },
  "disputes.file": { roles: MANAGERS, input: evidenceFile },
  "disputes.submit": {
    roles: MANAGERS,
    input: async (context) => ({ ...(await openDispute(context)), ...WORDS, fileIds: [], submissionsSeen: 0 }),
  },
  "disputes.accept": { roles: MANAGERS, input: openDispute },
  "attention.dismissWarning": { roles: MANAGERS, input: fraudWarning },
  "customers.list": list,
  "customers.get": { roles: READERS, input: async (context) => ({ id: (await pay(context)).customerId }) },
  "customers.credit": {
    roles: MANAGERS,
    input: async (context) => ({
      id: (await pay(context)).customerId,
      paymentMethodId: (await walletOf(context)).ids[0],
      amount: 100,
      ...once(),
    }),
  },
  "attention.count": withoutInput,
  "attention.list": withoutInput,
  "attention.warnings": { roles: ["ADMIN"], input: () => undefined },
  "attention.summaryChoice": { roles: ["ADMIN"], input: () => undefined },
  "attention.chooseSummary": { roles: ["ADMIN"], input: () => ({ isOn: false }) },
  "attention.remedy": {
    roles: MANAGERS,
    input: async (context) => ({ id: (await pay(context)).id, recordType: "payment", remedy: "rechecked" }),
  },
  "attention.resendMessage": { roles: MANAGERS, input: failedReceipt },
  "attention.resendUndelivered": { ...withoutInput, roles: MANAGERS },
  "attention.dismissMessage": { roles: MANAGERS, input: failedReceipt },
  "attention.dismissSetupFault": {
    roles: ["ADMIN"],
    async input({ gateway: { ctx } }) {
      const fault = { merchantId: null, code: "535", cause: "The password was refused.", remedy: "Check SMTP_URL." };
      await reportSetupFault(ctx, { ...fault, service: "EMAIL" });
      return { id: (await ctx.db.setupFault.findFirstOrThrow()).id };
    },
  },
  "attention.acknowledgeDispute": { roles: ["ADMIN"], input: dispute },
  "reconciliation.runs": withoutInput,
  "reconciliation.balances": { ...withoutInput, roles: ["ADMIN"] },
  "reconciliation.acceptGap": {
    roles: ["ADMIN"],
    async input({ gateway: { ctx } }) {
      const { id } = await ctx.db.balance.create({ data: { id: `acct_${randomUUID()}`, createdAt: new Date() } });
      return { id, gap: 100 };
    },
  },
  "reconciliation.start": {
    roles: MANAGERS,
    namesNoRecord: true,
    input: () => ({ from: "2020-01-01", to: "2020-01-01" }),
  },
  "reconciliation.differences": list,
  "reconciliation.catchUp": { roles: MANAGERS, input: difference },
  "reconciliation.accept": {
    roles: MANAGERS,
    input: async (context) => ({ ...(await difference(context)), note: "Known" }),
  },
};
