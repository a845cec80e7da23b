import type { PaymentMethod, PaymentMethodSetup } from "@/prisma/generated/client";
import type { Method } from "@/server/outside/processor/types";

export type { PaymentMethod };

/** A method as it was when it was used. Payments keep one, so that they outlive the wallet's entry. */
export interface MethodSnapshot extends Method {
  nickname: string | null;
  manufacturerCard: boolean;
  healthcareCard: boolean;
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
  // Months count from 0 in Date.UTC, so this is the first moment after the card's last month.
  const hasExpired = expiryMonth !== null && expiryYear !== null && now.getTime() >= Date.UTC(expiryYear, expiryMonth);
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
