import { discreetNameOf } from "@/server/core/merchants/discreet-name";
import type { Merchant } from "@/server/core/merchants/merchants";
import { eligibleOf } from "@/server/core/payments/healthcare";
import type { HealthcareAmounts } from "@/server/outside/processor/types";
import type { Context } from "@/server/platform/context";
import { readEmailAddress } from "@/server/platform/email-address";
import { isFromBillPage, mayBeStranger, seesOnlyAmounts } from "../sessions/bill-page";
import type { Session } from "../sessions/model";

/** What a checkout's holder sees of the patient's bill that it pays toward. */

/** The parts for prescriptions and vision say what care was given, so they are more than an amount. */
export function holderHealthcare(session: Session, healthcare: HealthcareAmounts | null): HealthcareAmounts | null {
  if (!healthcare || !seesOnlyAmounts(session)) return healthcare;
  return { qualified: eligibleOf(healthcare), prescription: 0, vision: 0 };
}

export function holderMerchantName(session: Session, merchant: Merchant): string {
  return mayBeStranger(session) ? discreetNameOf(merchant) : merchant.name;
}

/** It holds the bill's id, from which a short reference could be worked out. */
export function holderTransactionId(session: Session, merchantTransactionId: string): string {
  return seesOnlyAmounts(session) ? "" : merchantTransactionId;
}

/** Null for a session that pays toward no patient's bill. */
export async function holderBillFacts(
  ctx: Context,
  session: Session,
): Promise<{ reference: string | null; hasEmail: boolean } | null> {
  if (!session.billId) return null;
  const { reference, email } = await ctx.db.patientBill.findUniqueOrThrow({
    where: { id: session.billId, merchantId: session.merchantId },
    select: { reference: true, email: true },
  });
  return { reference: mayBeStranger(session) ? null : reference, hasEmail: readEmailAddress(email ?? "") !== null };
}

/** An ended checkout tells this only to someone who came from the bill's page, and so can read it there. */
export async function nothingToPayOf(ctx: Context, session: Session): Promise<"PAID" | "VOID" | null> {
  if (session.status !== "CANCELED" || !session.billId || !isFromBillPage(session)) return null;
  const { status } = await ctx.db.patientBill.findUniqueOrThrow({
    where: { id: session.billId, merchantId: session.merchantId },
    select: { status: true },
  });
  return status === "OPEN" ? null : status;
}
