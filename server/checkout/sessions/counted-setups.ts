import type { PaymentMethodSetup } from "@/prisma/generated/client";
import type { Decline } from "@/server/outside/processor/types";
import { fromJson, type Transaction } from "@/server/platform/database";

/** A session's tries at saving a method. One that a set-up fault failed reached no issuer, and is not counted. */
export async function countedSetups(
  tx: Transaction,
  checkoutSessionId: string,
): Promise<Pick<PaymentMethodSetup, "status" | "paymentMethodId">[]> {
  const setups = await tx.paymentMethodSetup.findMany({
    where: { checkoutSessionId },
    select: { status: true, paymentMethodId: true, error: true },
  });
  return setups.filter(({ error }) => fromJson<Decline | null>(error)?.fault !== "SETUP");
}
