import type { Message, MessageChannel, PatientBill } from "@/prisma/generated/client";
import { fromJson } from "@/server/platform/database";
import { sql } from "@/server/platform/sql";

export const REMINDER_KIND = "BILL_REMINDER";

/** Held to change the schedule, so that no two writers split one patient's bills between them. */
export const REMINDERS_LOCK = sql`hashtextextended('bill reminders', 0)`;

/** Of a row `b` of patient_bills. */
export const CONTACT_HASH = sql`recipient_hash(coalesce(b.email, b.phone))`;

export interface ReminderFacts {
  billIds: string[];
  /** Of its unsubscribe link. */
  secret: string;
}

export function billIdsOf({ kind, facts }: Pick<Message, "kind" | "facts">): string[] {
  return kind === REMINDER_KIND ? fromJson<ReminderFacts>(facts).billIds : [];
}

/** While any money is under way the patient has acted, and a reminder could make them pay twice. */
export function awaitsPayment({ status, pendingAmount, sealedLink }: PatientBill): boolean {
  return status === "OPEN" && pendingAmount === 0 && sealedLink !== null;
}

/** Null if the bill may not be sent that way. */
export function recipientOf({ email, phone, textConsent }: PatientBill, channel: MessageChannel): string | null {
  if (channel === "EMAIL") return email;
  return textConsent ? phone : null;
}
