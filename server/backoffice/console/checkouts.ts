import { randomBytes } from "node:crypto";
import { z } from "zod";
import { createSession } from "@/server/checkout/sessions/create";
import type { Session } from "@/server/checkout/sessions/model";
import { getSession } from "@/server/checkout/sessions/open";
import { sessionRequest } from "@/server/checkout/sessions/requests";
import { customerById } from "@/server/core/customers/customers";
import { type Context, perContext } from "@/server/platform/context";
import { blankable, typedText, uuid } from "@/server/platform/fields";
import { cents, sumOf } from "@/server/platform/money";
import { invalidField, orNotFound, Problem } from "@/server/platform/problems";
import { deriveKey, seal, unseal } from "@/server/platform/secrets";
import type { AgentContext } from "@/server/staff/agent-context";
import { findCaller } from "../customers/callers";
import { typedLines } from "./typed-lines";

const SOURCE = "agent-console";
const handleKey = perContext("console-handle-key", (ctx) => deriveKey(ctx.settings.secret, "console checkouts"));

/**
 * Opens a checkout and returns a handle for the console's address bar, so that a reload finds the same checkout. Unlike
 * the session's id, the handle opens nothing without a sign-in.
 */
async function openCheckout(
  ctx: Context,
  { merchant, agent, staffId, signInId }: AgentContext,
  callerId: string,
  request: object,
): Promise<string> {
  orNotFound(await findCaller(ctx, merchant, callerId), "caller");
  const caller = await customerById(ctx, callerId);
  const session = await createSession(ctx, { merchant, source: SOURCE }, sessionRequest.parse({ ...request, agent }), {
    console: { caller, staffId, signInId },
  });
  return seal(handleKey(ctx), session.id);
}

/** Short enough to read to the caller. */
function newReference(): string {
  return `TEL-${randomBytes(6)
    .toString("hex")
    .toUpperCase()
    .replace(/.{4}(?!$)/g, "$&-")}`;
}

export async function openPayment(ctx: Context, agentContext: AgentContext, given: NewPayment): Promise<string> {
  const { amount, description, reference, eligibleAmount, lineItems, hold } = given;
  const payment = {
    amount,
    description,
    merchantTransactionId: reference ?? newReference(),
    authorizeCard: hold,
    lineItems: lineItems?.map((line, place) => ({ ...line, id: String(place + 1) })),
    paymentDetails: eligibleAmount && { healthcare: { iias: { qualifiedAmount: eligibleAmount } } },
  };
  try {
    return await openCheckout(ctx, agentContext, given.callerId, {
      payment,
      config: { modes: ["PAYMENT_WITH_WALLET"] },
    });
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    if (error.code === "amount-out-of-range") throw invalidField("/amount", "This is less than the smallest charge");
    if (error.code === "transaction-conflict") throw invalidField("/reference", "Another payment has this reference");
    if (error.code === "attempts-used-up") throw invalidField("/reference", "This reference has used its five tries");
    throw error;
  }
}

export function openWallet(ctx: Context, agentContext: AgentContext, callerId: string): Promise<string> {
  return openCheckout(ctx, agentContext, callerId, { config: { modes: ["WALLET"] } });
}

/** Null unless the handle is of this very agent's checkout. */
export async function findOwnCheckout(
  ctx: Context,
  { merchant, agent }: AgentContext,
  handle: string,
): Promise<Session | null> {
  let id: string;
  try {
    id = unseal(handleKey(ctx), handle);
  } catch {
    return null;
  }
  const own = { id, merchantId: merchant.id, agent: { path: ["userId"], equals: agent.userId } };
  return (await ctx.db.checkoutSession.count({ where: own })) ? getSession(ctx, merchant.id, id) : null;
}

export const newPayment = z
  .object({
    callerId: uuid,
    amount: cents(),
    description: blankable(typedText(1, 100)),
    reference: blankable(typedText(1, 50)),
    eligibleAmount: cents().optional(),
    lineItems: typedLines.optional(),
    hold: z.boolean().default(false),
    // Ignoring the API's name for it would take the money at once.
    authorizeCard: z.never("is called hold here").optional(),
  })
  .refine(({ amount, eligibleAmount = 0 }) => eligibleAmount <= amount, {
    path: ["eligibleAmount"],
    error: "must not be more than the amount",
  })
  .refine(({ amount, lineItems }) => !lineItems || sumOf(lineItems, (line) => line.amount) === amount, {
    path: ["amount"],
    error: "must be the sum of the lines",
  })
  .refine(({ eligibleAmount, lineItems }) => !lineItems || eligibleAmount === undefined, {
    path: ["eligibleAmount"],
    error: "follows from the lines, so leave it out",
  });
export type NewPayment = z.output<typeof newPayment>;
