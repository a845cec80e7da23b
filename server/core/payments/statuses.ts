import type { PaymentStatus } from "@/prisma/generated/client";

/** The money is held, on its way or taken. The dashboard's pages import this file, so it imports only types. */
export const APPROVED_STATUSES = ["COMPLETED", "AUTHORIZED", "ACCEPTED"] as const;

export function isApproved(status: PaymentStatus | null): boolean {
  return APPROVED_STATUSES.some((approved) => approved === status);
}
