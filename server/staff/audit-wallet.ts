import type { Context } from "@/server/platform/context";
import { recordAudit } from "./audit";

/** An agent in a merchant's own software is not staff, and gets no entry. */
export const auditWalletChange: Context["auditWalletChange"] = async (ctx, tx, { within, change, method, fields }) => {
  const { customerId } = method;
  const session = await tx.checkoutSession.findFirst({
    where:
      "paymentId" in within
        ? { customerId, paymentId: within.paymentId, parentId: null }
        : { id: within.checkoutSessionId, parentId: null },
    orderBy: { createdAt: "desc" },
  });
  if (!session?.staffId) return;
  const { staffId, signInId, merchantId } = session;
  const { email } = await tx.staffMember.findUniqueOrThrow({ where: { id: staffId } });
  const signIn = signInId ? await tx.staffSession.findUnique({ where: { id: signInId } }) : null;
  // The change may be finished by the worker, so the address and the browser are those of the sign-in.
  const origin =
    signIn &&
    (await tx.auditEntry.findFirst({
      where: { recordId: staffId, action: "staff.signed_in", createdAt: { gte: signIn.createdAt } },
      orderBy: { createdAt: "asc" },
    }));
  const actor = { id: staffId, email, ipAddress: origin?.ipAddress ?? null, userAgent: origin?.userAgent ?? null };
  // An entry can't be erased, so it holds only what anonymizing keeps of a method, and no edited value.
  const detail = { method: `${method.cardBrand ?? "Bank account"} ${method.last4}`, methodId: method.id, fields };
  const action = `wallet.method_${change}`;
  await recordAudit(ctx, actor, { action, merchantId, recordType: "customer", recordId: customerId, detail }, tx);
};
