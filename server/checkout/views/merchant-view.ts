import { NIL } from "uuid";
import { z } from "zod";
import { merchantById } from "@/server/core/merchants/merchants";
import { loadPayment } from "@/server/core/payments/repository";
import { paymentReply, paymentView } from "@/server/core/payments/view";
import { answeringTo } from "@/server/core/wallet/lookup";
import { methodReply, methodView } from "@/server/core/wallet/view";
import type { Context } from "@/server/platform/context";
import { latestLink, type Link, linkReply, linkView } from "../links/view";
import { hostedUrlOf } from "../sessions/hosted-url";
import type { Session } from "../sessions/model";

export const sessionStatus = z.enum(["ACCEPTED", "CREATED", "COMPLETED", "FAILED", "EXPIRED", "CANCELED"]);

export const childSessionReply = linkReply
  .extend({ checkoutSessionId: z.guid(), sessionId: z.guid(), hostedUrl: z.url() })
  .meta({ id: "ChildSession", description: "A text or e-mail link, with the checkout session that it opens." });

export const sessionReply = z
  .object({
    checkoutSessionId: z.guid().describe("The shopper's only credential. Keep it out of logs."),
    sessionId: z.guid().describe("The same as checkoutSessionId."),
    hostedUrl: z.url().describe("The checkout page to send the shopper to."),
    url: z.url(),
    status: sessionStatus.describe("A decline leaves it CREATED. The fifth makes it FAILED."),
    expiresAt: z.iso.datetime(),
    customer: z.object({ id: z.guid() }),
    payment: paymentReply.optional(),
    paymentMethod: methodReply.optional(),
    childSession: childSessionReply.optional(),
    error: z
      .object({ title: z.string(), code: z.string(), detail: z.string() })
      .optional()
      .describe("Why the last try failed."),
  })
  .meta({ id: "Session" });
export type SessionView = z.output<typeof sessionReply>;

export function childSessionView(ctx: Context, link: Link): z.output<typeof childSessionReply> {
  const { childId: id } = link;
  return { checkoutSessionId: id, sessionId: id, hostedUrl: hostedUrlOf(ctx, id), ...linkView(link) };
}

function errorOf({ status }: Session, payment: SessionView["payment"]): SessionView["error"] {
  if (status === "EXPIRED")
    return { title: "SESSION_TIMEOUT", code: "session_expired", detail: "The checkout session has expired" };
  const decline = payment?.status === "FAILED" && payment.paymentAllocations?.find(({ error }) => error)?.error;
  if (decline) return { title: decline.title, code: decline.code, detail: decline.detail };
  return status === "FAILED"
    ? { title: "PAYMENT_ERROR", code: "attempts_used_up", detail: "All five attempts have been used" }
    : undefined;
}

function addressesOf(ctx: Context, { id, apiVersion, status, expiresAt }: Session): Omit<SessionView, "customer"> {
  return {
    checkoutSessionId: id,
    sessionId: id,
    hostedUrl: hostedUrlOf(ctx, id),
    url: `${ctx.settings.baseUrl}/v${apiVersion}/sessions/${id}`,
    status,
    expiresAt: expiresAt.toISOString(),
  };
}

/** What the merchant sees when it polls. */
export async function sessionView(ctx: Context, session: Session): Promise<SessionView> {
  const { paymentId, paymentMethodId } = session;
  const [merchant, stored, method, link] = await Promise.all([
    merchantById(ctx, session.merchantId),
    paymentId ? loadPayment(ctx.pool, paymentId) : null,
    paymentMethodId ? ctx.db.paymentMethod.findFirst({ where: answeringTo(paymentMethodId) }) : null,
    latestLink(ctx, session),
  ]);
  const payment = stored ? paymentView(ctx, stored, merchant) : undefined;
  return {
    ...addressesOf(ctx, session),
    customer: { id: session.customerId },
    payment,
    paymentMethod: method ? methodView(ctx, method) : undefined,
    childSession: link ? childSessionView(ctx, link) : undefined,
    error: errorOf(session, payment),
  };
}

/** A session that has ended unpaid, as its holder sees it. The schema demands a customer, and gets the nil UUID. */
export function endedSessionView(ctx: Context, session: Session): SessionView {
  return { ...addressesOf(ctx, session), customer: { id: NIL } };
}
