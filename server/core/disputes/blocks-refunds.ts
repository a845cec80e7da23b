import type { Dispute } from "@/prisma/generated/client";

/** An open or lost chargeback has taken the money already. An inquiry has taken none, and a full refund closes it. */
export function blocksRefunds({ status, isInquiry }: Pick<Dispute, "status" | "isInquiry">): boolean {
  return status !== "WON" && !isInquiry;
}
