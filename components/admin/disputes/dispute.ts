import type { AttachedKind } from "@/server/backoffice/disputes/limits";
import type { Outputs } from "../../staff/trpc";

export type Dispute = Outputs["disputes"]["get"];
export type DisputeRow = Outputs["disputes"]["list"]["rows"][number];

const DAY_MS = 86_400_000;

export const needsAnswer = ({ status, awaitsAnswer }: DisputeRow): boolean => status === "INITIATED" && awaitsAnswer;

export function timeLeft(dueBy: string): string {
  const days = Math.floor((Date.parse(dueBy) - Date.now()) / DAY_MS);
  if (days < 0) return "overdue";
  return days === 0 ? "less than a day left" : `${days} ${days === 1 ? "day" : "days"} left`;
}

/** What the customer says, and what answers it, by the processor's reason. */
const CLAIMS: Partial<Record<string, [claim: string, advice: string]>> = {
  fraudulent: [
    "The cardholder says that they did not make this payment.",
    "Show that the cardholder paid, or a relative did with their consent: a signed agreement, or their messages about the bill.",
  ],
  unrecognized: [
    "The customer does not recognize this charge on their statement.",
    "Say who you are and when they dealt with you, and add anything that they signed.",
  ],
  product_not_received: [
    "The customer says that they did not get what they paid for.",
    "Give the date of the visit or delivery, and add a sign-in record or proof of delivery.",
  ],
  product_unacceptable: [
    "The customer says that what they got was not as agreed.",
    "Add what they agreed to, and any messages in which you offered to put it right.",
  ],
  duplicate: [
    "The customer says that they paid twice for the same thing.",
    "Give the dates of the two bills, and add the receipt of the other charge.",
  ],
  credit_not_processed: [
    "The customer says that a refund was promised and not made.",
    "Say when it was made, or why none is owed, and add your refund policy.",
  ],
  subscription_canceled: [
    "The customer says that they had cancelled before this charge.",
    "Add the agreement and your cancellation policy, and say when they cancelled.",
  ],
  debit_not_authorized: [
    "The account holder says that they did not authorize this debit.",
    "Their authorization is the answer, so send it with the receipt.",
  ],
};

export function claimOf({ reason }: DisputeRow): { claim: string; advice: string } {
  const [claim, advice] = CLAIMS[reason] ?? [
    "The customer has questioned this charge with their bank.",
    "Say why it is owed, and add anything that they signed or wrote about it.",
  ];
  return { claim, advice };
}

/** The file that the advice asks for, where that is not a signed agreement. */
export const LIKELY_FILES: Partial<Record<string, AttachedKind>> = {
  product_not_received: "PROOF_OF_SERVICE",
  duplicate: "OTHER_CHARGE",
  credit_not_processed: "REFUND_POLICY",
  subscription_canceled: "CANCELLATION_POLICY",
};

export function pollingFor(dispute: Dispute | undefined): number | false {
  if (dispute?.status !== "INITIATED") return false;
  const wasJustAnswered = Date.now() - Date.parse(dispute.evidenceSubmittedAt ?? "") < 60_000;
  return dispute.sending || wasJustAnswered ? 2000 : 15_000;
}
