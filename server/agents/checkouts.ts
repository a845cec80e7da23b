import { randomBytes } from "node:crypto";
import { customerById } from "../customers/customers";
import { type Context, perContext } from "../platform/context";
import { invalidField, Problem } from "../platform/problems";
import { deriveKey, seal, unseal } from "../platform/secrets";
import type { Session } from "../sessions/model";
import { sessionRequest } from "../sessions/requests";
import { createSession, getSession } from "../sessions/sessions";
import { findCaller } from "./callers";
import type { Desk } from "./desk";
import type { NewPayment } from "./requests";

const SOURCE = "agent-console";
const handleKey = perContext("console-handle-key", (ctx) => deriveKey(ctx.settings.secret, "console checkouts"));

/** Gives a handle for the console's address bar, so that a reload finds the same checkout. Unlike the session's id, it opens nothing without a sign-in. */
async function open(ctx: Context, { merchant, agent }: Desk, callerId: string, request: object): Promise<string> {
  if (!(await findCaller(ctx, merchant, callerId))) throw new Problem("not-found", "There is no such caller");
  const known = await customerById(ctx, callerId);
  const session = await createSession(ctx, { merchant, source: SOURCE }, sessionRequest.parse({ ...request, agent }), {
    known,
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

export async function openPayment(ctx: Context, desk: Desk, given: NewPayment): Promise<string> {
  const { amount, description, reference, eligibleAmount, hold } = given;
  const payment = {
    amount,
    description,
    merchantTransactionId: reference ?? newReference(),
    authorizeCard: hold,
    paymentDetails: eligibleAmount && { healthcare: { iias: { qualifiedAmount: eligibleAmount } } },
  };
  try {
    return await open(ctx, desk, given.callerId, { payment, config: { modes: ["PAYMENT_WITH_WALLET"] } });
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    if (error.code === "amount-out-of-range") throw invalidField("/amount", "This is less than the smallest charge");
    if (error.code === "transaction-conflict") throw invalidField("/reference", "Another payment has this reference");
    if (error.code === "attempts-used-up") throw invalidField("/reference", "This reference has used its five tries");
    throw error;
  }
}

export function openWallet(ctx: Context, desk: Desk, callerId: string): Promise<string> {
  return open(ctx, desk, callerId, { config: { modes: ["WALLET"] } });
}

/** Null unless the handle is of this very agent's checkout. */
export async function findOwnCheckout(
  ctx: Context,
  { merchant, agent }: Desk,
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
