import { randomUUID } from "node:crypto";
import type { Role } from "@/server/staff/roles";
import type { SampleContext, Samples } from "../staff-walk";
import { samples as ofPayments } from "./payments";

const READERS: Role[] = ["ADMIN", "MANAGER", "VIEWER"];

/** A payout of the operator's account that is all this merchant's. */
export async function payout({ gateway: { ctx }, merchant }: Pick<SampleContext, "gateway" | "merchant">) {
  const [id, balanceId, createdAt] = [randomUUID(), "operator", new Date()];
  const sums = { amount: 941, grossAmount: 1000, feeAmount: 59, refundAmount: 0, disputeAmount: 0, otherAmount: 0 };
  const about = { id, balanceId, createdAt, processorId: `po_${id}`, arrivalDate: "2027-01-04", needsDividing: false };
  const parts = { create: { ...sums, merchantId: merchant.id, createdAt, announcedStatus: "PAID" } } as const;
  await ctx.db.balance.createMany({ data: { id: balanceId, createdAt }, skipDuplicates: true });
  await ctx.db.payout.create({ data: { ...about, ...sums, status: "PAID", itemization: "ITEMIZED", parts } });
  return { id, part: merchant.id };
}

const books = ({ merchant }: SampleContext) => ({ merchantId: merchant.id });

export const samples: Samples = {
  "payouts.list": { roles: READERS, namesNoRecord: true, input: () => ({ q: "9.41" }) },
  "payouts.summary": { roles: READERS, namesNoRecord: true, input: () => ({}) },
  "payouts.get": { roles: READERS, input: payout },
  "payouts.transactions": { roles: READERS, input: payout },
  "attention.markReviewed": {
    roles: ["ADMIN"],
    input: async (context) => ({ ...(await payout(context)), recordType: "payout" }),
  },
  "attention.recordTransfer": {
    roles: ["ADMIN"],
    input: async (context) => {
      const { id } = (await ofPayments["payments.get"]!.input(context)) as { id: string };
      return {
        id,
        amount: 100,
        recorded: await context.gateway.ctx.db.handTransfer.count({ where: { paymentId: id } }),
      };
    },
  },
  "payouts.ofPayment": ofPayments["payments.get"]!,
  "payouts.accounts": { roles: READERS, input: books },
  "payouts.renameAccounts": {
    roles: ["ADMIN", "MANAGER"],
    input: (context) => ({ ...books(context), names: { BANK: `Checking ${randomUUID()}` } }),
  },
};
