import { createHash } from "node:crypto";
import { z } from "zod";
import type { Prisma } from "@/prisma/generated/client";
import { latestLink, linkView, type LinkView } from "@/server/checkout/links/view";
import { visiblePaymentOf } from "@/server/checkout/sessions/attempts";
import { closeSession } from "@/server/checkout/sessions/close";
import { loadSession } from "@/server/checkout/sessions/load";
import type { Session } from "@/server/checkout/sessions/model";
import { refreshSession } from "@/server/checkout/sessions/open";
import { takeOverSession } from "@/server/checkout/sessions/take-over";
import { SECOND_MS } from "@/server/platform/clock";
import type { Context } from "@/server/platform/context";
import { uuid } from "@/server/platform/fields";
import { orNotFound, Problem } from "@/server/platform/problems";
import type { AgentContext } from "@/server/staff/agent-context";
import { handleOf } from "./handles";

export const MAX_OPEN = 200;
const RELEASE_WAIT_MS = 5 * SECOND_MS;

export const checkoutKey = z.string().regex(/^[0-9a-f]{32}$/, "is not the key of a checkout");
export const checkoutChoice = z.object({ callerId: uuid, key: checkoutKey });
type CheckoutChoice = z.output<typeof checkoutChoice>;

/** Names a checkout to staff. The session's id would let them act as its holder. */
export function keyOf({ id }: { id: string }): string {
  return createHash("sha256").update(id).digest("hex").slice(0, 32);
}

export interface OpenCheckout {
  key: string;
  caller: { id: string; name: string | null };
  /** Null if its link only saves a method. */
  amount: number | null;
  reference: string | null;
  /** Null if the merchant opened it for the patient. */
  agentName: string | null;
  link: Pick<LinkView, "childSessionMode" | "recipient" | "status"> | null;
  isBeingPaid: boolean;
  createdAt: Date;
}

/** Those that can still take a payment, or have a link out. Newest first. */
export async function openSessions(
  ctx: Context,
  merchantId: string,
  where: Prisma.CheckoutSessionWhereInput,
): Promise<Session[]> {
  const rows = await ctx.db.checkoutSession.findMany({
    where: {
      ...where,
      merchantId,
      status: "CREATED",
      parentId: null,
      OR: [{ merchantTransactionId: { not: null } }, { children: { some: { status: "CREATED" } } }],
    },
    orderBy: { createdAt: "desc" },
    take: MAX_OPEN,
    select: { id: true },
  });
  const sessions = [];
  for (const { id } of rows) sessions.push((await refreshSession(ctx, await loadSession(ctx, id))).session);
  return sessions.filter(({ status }) => status === "CREATED");
}

export async function billOfCheckout(
  ctx: Context,
  { billId }: Session,
): Promise<{ id: string; reference: string } | null> {
  return billId
    ? ctx.db.patientBill.findUnique({ where: { id: billId }, select: { id: true, reference: true } })
    : null;
}

export async function describeOpenCheckout(ctx: Context, session: Session): Promise<OpenCheckout> {
  const { bill, agent, customerId, createdAt } = session;
  const [caller, latest, toward] = await Promise.all([
    ctx.db.customer.findUniqueOrThrow({ where: { id: customerId }, select: { id: true, name: true } }),
    latestLink(ctx, session),
    billOfCheckout(ctx, session),
  ]);
  const link = latest?.child.status === "CREATED" ? linkView(latest) : null;
  return {
    key: keyOf(session),
    caller,
    amount: bill?.amount ?? null,
    reference: toward ? toward.reference : bill && (bill.reference ?? bill.merchantTransactionId),
    agentName: agent && ([agent.firstName, agent.lastName].filter(Boolean).join(" ") || agent.userId),
    link: link && { childSessionMode: link.childSessionMode, recipient: link.recipient, status: link.status },
    isBeingPaid: visiblePaymentOf(session)?.status === "PENDING",
    createdAt,
  };
}

export async function openCheckouts(
  ctx: Context,
  merchantId: string,
  of: { customerId: string } | { agentId: string },
): Promise<OpenCheckout[]> {
  const where = "agentId" in of ? { agent: { path: ["userId"], equals: of.agentId } } : of;
  return Promise.all((await openSessions(ctx, merchantId, where)).map((each) => describeOpenCheckout(ctx, each)));
}

async function chosenSession(ctx: Context, merchantId: string, { callerId, key }: CheckoutChoice): Promise<Session> {
  const rows = await ctx.db.checkoutSession.findMany({
    where: { merchantId, customerId: callerId, parentId: null },
    select: { id: true },
  });
  const { id } = orNotFound(
    rows.find((row) => keyOf(row) === key),
    "checkout",
  );
  return (await refreshSession(ctx, await loadSession(ctx, id))).session;
}

/** Ends it with its link, and releases what it holds. Returns the session as it then is, which may be paid. */
export async function endCheckout(ctx: Context, session: Session): Promise<Session> {
  const closed = await closeSession(ctx, session, "CANCELED", RELEASE_WAIT_MS);
  if (closed.status === "CREATED")
    throw new Problem("wrong-state", "The caller’s open checkout is being paid at this moment. Wait for its result");
  return closed;
}

/** False if it had ended already. */
export async function cancelCheckout(
  ctx: Context,
  { merchant }: AgentContext,
  choice: CheckoutChoice,
): Promise<boolean> {
  const session = await chosenSession(ctx, merchant.id, choice);
  const closed = await endCheckout(ctx, session);
  if (closed.status === "COMPLETED")
    throw new Problem("wrong-state", "It is too late: the caller has just finished it");
  if (session.status === "CREATED") return true;
  const { merchantTransactionId } = session;
  const where = { customerId: choice.callerId, merchantId: merchant.id, merchantTransactionId };
  if (
    merchantTransactionId &&
    (await ctx.db.checkoutSession.count({ where: { ...where, status: { in: ["CREATED", "COMPLETED"] } } }))
  )
    throw new Problem("wrong-state", "Someone has gone on with this checkout. Look again at what is open and paid");
  return false;
}

/** Returns the handle under which this agent goes on with it. */
export async function resumeCheckout(
  ctx: Context,
  agentContext: AgentContext,
  choice: CheckoutChoice,
): Promise<string> {
  const session = await chosenSession(ctx, agentContext.merchant.id, choice);
  if (session.payer.kind !== "AGENT")
    throw new Problem("forbidden", "Only a checkout that an agent began can be resumed");
  const isOwn = session.signInId === agentContext.signInId && session.agent?.userId === agentContext.agent.userId;
  return handleOf(ctx, isOwn ? session.id : await takeOverSession(ctx, session, agentContext));
}
