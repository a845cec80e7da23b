import { z } from "zod";
import type { PatientBill } from "@/prisma/generated/client";
import { BillStatus } from "@/prisma/generated/enums";
import type { HealthcareAmounts } from "@/server/outside/processor/types";
import type { Context } from "@/server/platform/context";
import { formatDollars } from "@/server/platform/money";
import { Problem } from "@/server/platform/problems";
import { splitHealthcareAmounts } from "../payments/healthcare";
import { healthcareOfLines } from "../payments/line-items";
import { billDetailsOf } from "./terms";

/** What one payment toward a bill may be. `minimumCharge` is the merchant's, from `minimumChargeOf`. */

type Standing = Pick<PatientBill, "status" | "balance" | "minimumPayment">;

/** The least and the most of a payment that leaves a rest. Null if only the whole balance can be paid. */
export function partRangeOf(bill: Standing, minimumCharge: number): { min: number; max: number } | null {
  const [min, max] = [Math.max(bill.minimumPayment ?? 0, minimumCharge), bill.balance - minimumCharge];
  return min <= max ? { min, max } : null;
}

export function isPayable(bill: Standing, minimumCharge: number, amount: number): boolean {
  if (amount === bill.balance) return amount >= minimumCharge;
  const range = partRangeOf(bill, minimumCharge);
  return range !== null && amount >= range.min && amount <= range.max;
}

function whatCanBePaid(bill: Standing, minimumCharge: number): string {
  if (bill.status === "VOID") return "The bill is void";
  const stated = `The bill's balance is ${formatDollars(bill.balance)}`;
  if (bill.status === "PAID") return `${stated}: it has been paid`;
  if (bill.balance === 0) return `${stated}: a payment of it is under way`;
  if (bill.balance < minimumCharge) return `${stated}, which is under the minimum charge`;
  const range = partRangeOf(bill, minimumCharge);
  return `${stated}. Pay all of it${range ? `, or from ${formatDollars(range.min)} to ${formatDollars(range.max)}` : ""}`;
}

export const billBalanceReply = z
  .object({ status: z.enum(BillStatus), balance: z.int().describe("What can be paid now, in cents.") })
  .meta({ id: "PatientBillBalance", description: "All that any payer of a bill is told of it when it refuses them." });
export type BillBalance = z.output<typeof billBalanceReply>;

export function balanceProblem(bill: Standing, minimumCharge: number): Problem {
  const data: BillBalance = { status: bill.status, balance: bill.balance };
  return new Problem("bill-balance", whatCanBePaid(bill, minimumCharge), { data });
}

export function balanceIn(problem: Problem | null): BillBalance | undefined {
  return problem?.code === "bill-balance" ? billBalanceReply.parse(problem.extras.data) : undefined;
}

export function requirePayable(bill: Standing, minimumCharge: number, amount: number): void {
  if (!isPayable(bill, minimumCharge, amount)) throw balanceProblem(bill, minimumCharge);
}

/** What HSA/FSA cards have not yet paid or reserved. Null if the bill sets no limit. */
export function eligibleLeftOf(bill: Pick<PatientBill, "eligibleAmount" | "eligibleUsed">): number | null {
  return bill.eligibleAmount === null ? null : Math.max(bill.eligibleAmount - bill.eligibleUsed, 0);
}

/** The healthcare amounts of a payment of `amount`: as much of what is left as it can take. */
export function healthcareOfPart(ctx: Context, bill: PatientBill, amount: number): HealthcareAmounts | null {
  const { eligibleAmount: eligible } = bill;
  if (eligible === null) return null;
  const ofLines = healthcareOfLines(billDetailsOf(ctx, bill).lineItems ?? []);
  const followsLines = ofLines.qualified + ofLines.vision === eligible;
  const whole = followsLines ? ofLines : { qualified: eligible, prescription: 0, vision: 0 };
  const used = Math.min(bill.eligibleUsed, eligible);
  const [, left] = splitHealthcareAmounts(whole, [used, eligible - used], 0);
  return splitHealthcareAmounts(left, [amount, eligible], 0)[0];
}
