import type { PaymentMethod, PaymentMethodSetup } from "@/prisma/generated/client";
import type { Method } from "@/server/outside/processor/types";
import { hasMonthEnded } from "@/server/platform/calendar";

export type { PaymentMethod };

/** A method as it was when it was used. Payments keep one, so that they outlive the wallet's entry. */
export interface MethodSnapshot extends Method {
  nickname: string | null;
  manufacturerCard: boolean;
  healthcareCard: boolean;
}

/** Kept beside a snapshot and not in it, because version 0.1.0 takes each field of a snapshot for a column. */
export interface MethodExtras {
  funding: string | null;
  routingNumber: string | null;
  /** What a manufacturer card is for. See medications.ts. */
  sealedMedication?: string;
  /** The saved card needed its holder when this charge began. */
  neededHolder?: true;
  /** Where the processor is to mail a debit's receipt. */
  receiptEmail?: string;
}

/** What the person saving a method said about it. What they left out stays as it is on a duplicate. */
export interface SavePreferences {
  isDefault?: boolean;
  manufacturerCard?: boolean;
  healthcareCard?: boolean;
}

export type MethodStatus = PaymentMethod["status"] | "EXPIRED";

export function statusOf(
  method: Pick<PaymentMethod, "status" | "expiryMonth" | "expiryYear">,
  now: Date,
): MethodStatus {
  const { status, expiryMonth, expiryYear } = method;
  const hasExpired = expiryMonth !== null && expiryYear !== null && hasMonthEnded(expiryYear, expiryMonth, now);
  return status === "ACTIVE" && hasExpired ? "EXPIRED" : status;
}

export function snapshotOf(method: PaymentMethod): MethodSnapshot {
  return {
    type: method.type,
    processorMethodId: method.processorMethodId,
    fingerprint: method.fingerprint,
    last4: method.last4,
    cardBrand: method.cardBrand,
    expiryMonth: method.expiryMonth,
    expiryYear: method.expiryYear,
    holderName: method.holderName,
    zipCode: method.zipCode,
    bankName: method.bankName,
    accountType: method.accountType,
    digitalWallet: method.digitalWallet,
    nickname: method.nickname,
    manufacturerCard: method.manufacturerCard,
    healthcareCard: method.healthcareCard,
  };
}

export type Setup = PaymentMethodSetup & { paymentMethod: PaymentMethod | null };
