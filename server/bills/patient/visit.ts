import type { PatientBill } from "@/prisma/generated/client";
import { findBillByToken } from "@/server/core/bills/link";
import { type BillDetails, billDetailsOf } from "@/server/core/bills/terms";
import { type Merchant, merchantById } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import { hashSecret } from "@/server/platform/secrets";
import { readCookie } from "./cookies";

/** A request to a bill's page, with who is asking decided once. */
export interface Visit {
  bill: PatientBill;
  details: BillDetails;
  merchant: Merchant;
  token: string;
  path: string;
  /** This browser has given the date of birth that the bill now has. */
  isVerified: boolean;
}

export const billPath = (token: string): string => `/bills/${token}`;

/** Null for a link that is wrong or has ended. */
export async function visitOf(ctx: Context, token: string, headers: Pick<Headers, "get">): Promise<Visit | null> {
  const bill = await findBillByToken(ctx, token);
  if (!bill) return null;
  const details = billDetailsOf(ctx, bill);
  const path = billPath(token);
  const isVerified =
    details.dateOfBirth !== null && readCookie(ctx, headers, "birthDate", path) === details.dateOfBirth;
  return { bill, details, merchant: await merchantById(ctx, bill.merchantId), token, path, isVerified };
}

/** Whom to ask about a bill that was voided, which is all that its link still tells. */
export async function voidedBy(ctx: Context, token: string): Promise<Merchant | null> {
  const where = { tokenHash: hashSecret(token), status: "VOID" } as const;
  const bill = await ctx.db.patientBill.findUnique({ where, select: { merchantId: true } });
  return bill && merchantById(ctx, bill.merchantId);
}
