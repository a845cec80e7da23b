import type { Transaction } from "@/server/platform/database";
import { withParentSession } from "./load";
import { hasMode, MAX_FAILED_SETUPS, sessionFrom } from "./model";

/** Runs in the transaction that saved a method (or failed to, with null), and ends a session that was for nothing else. */
export async function noteSetupOutcome(
  tx: Transaction,
  sessionId: string,
  paymentMethodId: string | null,
): Promise<void> {
  const session = sessionFrom(await tx.checkoutSession.findUniqueOrThrow({ where: { id: sessionId } }));
  if (session.status !== "CREATED") return;
  if (!paymentMethodId) {
    const failures = await tx.paymentMethodSetup.count({ where: { checkoutSessionId: sessionId, status: "FAILED" } });
    // A session with a bill stays open for its payment, though it takes no more tries at saving.
    if (failures >= MAX_FAILED_SETUPS && !session.bill) {
      await tx.checkoutSession.updateMany({ where: { id: sessionId, status: "CREATED" }, data: { status: "FAILED" } });
    }
    return;
  }
  for (const each of await withParentSession(tx, session)) {
    const isDone = !hasMode(each, "PAYMENT", "PAYMENT_WITH_WALLET", "WALLET", "PAYMENT_METHOD_SELECT");
    await tx.checkoutSession.updateMany({
      where: { id: each.id, status: "CREATED" },
      data: { paymentMethodId, ...(isDone && { status: "COMPLETED" }) },
    });
    const otherLinks = { parentId: each.id, id: { not: sessionId }, status: "CREATED" } as const;
    if (isDone) await tx.checkoutSession.updateMany({ where: otherLinks, data: { status: "CANCELED" } });
  }
}
