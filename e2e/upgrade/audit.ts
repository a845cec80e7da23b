import { audit } from "@/simulation/auditor/audit";
import { readBooks } from "@/simulation/auditor/books";
import type { Running } from "./installation";
import type { Clinic } from "./scenario/merchant";

/** Every way in which the gateway's tables, the processor's books and the webhooks that were received disagree. */
export async function auditBooks({ databaseUrl, sandbox, merchants }: Running, clinic: Clinic) {
  const books = await readBooks(databaseUrl, sandbox);
  // The demo month's payments name a checkout's channel, but were seeded without a checkout for the auditor to find.
  const payments = books.payments.map((payment: any) =>
    payment.createdAt < clinic.since ? { ...payment, channel: "API" } : payment,
  );
  const violations = audit({ ...books, payments }, { merchants: [clinic.merchant, ...merchants] });
  // 0.1.0 recorded neither a payer nor which session began an attempt.
  const unrecorded = books.payments.filter((payment: any) => payment.payer === null).map(({ id }) => id);
  return violations.filter(({ rule, subject }) => rule !== "attempt-not-its-own" || !unrecorded.includes(subject));
}
