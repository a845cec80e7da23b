import type { CheckoutSession, PaymentMethodSetup } from "@/prisma/generated/client";
import { hasTransactionId, paymentFrom, paymentsSql, type StoredPayment } from "@/server/core/payments/repository";
import type { Context } from "@/server/platform/context";
import { runStatement, type Transaction, withDates } from "@/server/platform/database";
import { orNotFound } from "@/server/platform/problems";
import { type Session, sessionFrom, type StoredSession } from "./model";

interface SessionRow {
  session: Record<string, unknown>;
  payment: StoredPayment | null;
  setup: Record<string, unknown> | null;
}

/** One statement, so that a finished payment or set-up is never seen beside a session that has not heard of it. */
const SESSION = {
  name: "checkout-session",
  text: `
    SELECT to_json(s) AS session,
      (SELECT to_json(stored) FROM (
        ${paymentsSql(hasTransactionId(`s."merchantId"`, `s."merchantTransactionId"`))}
      ) stored) AS payment,
      (SELECT to_json(u) FROM payment_method_setups u WHERE u."checkoutSessionId" = s.id ORDER BY u.id DESC LIMIT 1) AS setup
    FROM checkout_sessions s WHERE s.id = $1::uuid`,
};

/** As it is stored. A request from outside goes through open.ts, which first brings its status up to date. */
export async function loadSession(ctx: Context, id: string): Promise<Session> {
  const [row] = await runStatement<SessionRow>(ctx.pool, SESSION, [id]);
  const { session, payment, setup } = orNotFound(row, "checkout session");
  return {
    ...sessionFrom(withDates<CheckoutSession>(session)),
    billPayment: payment && paymentFrom(payment),
    latestSetup: setup && withDates<PaymentMethodSetup>(setup),
  };
}

/** A link's parent and then the link, which is the order in which they are locked. Any other session comes alone. */
export async function withParentSession(tx: Transaction, session: StoredSession): Promise<StoredSession[]> {
  if (!session.parentId) return [session];
  return [sessionFrom(await tx.checkoutSession.findUniqueOrThrow({ where: { id: session.parentId } })), session];
}
