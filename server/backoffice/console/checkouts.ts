import { z } from "zod";
import { type ConsoleOptions, createSession } from "@/server/checkout/sessions/create";
import { sessionRequest } from "@/server/checkout/sessions/requests";
import { customerById } from "@/server/core/customers/customers";
import type { Context } from "@/server/platform/context";
import { blankable, typedText, uuid } from "@/server/platform/fields";
import { cents, sumOf } from "@/server/platform/money";
import { invalidField, Problem } from "@/server/platform/problems";
import { type AgentContext, CONSOLE_SOURCE } from "@/server/staff/agent-context";
import { refuseBillsReference } from "./bills";
import { confirmation, doublePaymentGate, NEEDS_CONFIRMATION } from "./double-payment";
import { handleOf } from "./handles";
import { idsFor } from "./references";
import { typedLines } from "../payments/typed-lines";
import { requireCallerAndChannel } from "./ways-to-pay";

/** Returns the checkout's handle. */
async function openCheckout(
  ctx: Context,
  { merchant, agent, staffId, signInId }: AgentContext,
  callerId: string,
  request: object,
  options: Pick<ConsoleOptions, "gate" | "reference"> = {},
): Promise<string> {
  await requireCallerAndChannel(ctx, merchant, callerId);
  const caller = await customerById(ctx, callerId);
  const session = await createSession(
    ctx,
    { merchant, source: CONSOLE_SOURCE },
    sessionRequest.parse({ ...request, agent }),
    {
      console: { caller, staffId, signInId, ...options },
    },
  );
  return handleOf(ctx, session.id);
}

export async function openPayment(ctx: Context, agentContext: AgentContext, given: NewPayment): Promise<string> {
  const { callerId, amount, description, eligibleAmount, lineItems, hold, confirmed } = given;
  const merchantId = agentContext.merchant.id;
  await refuseBillsReference(ctx, merchantId, given.reference);
  const { merchantTransactionId, reference } = await idsFor(ctx, merchantId, callerId, given.reference);
  const payment = {
    amount,
    description,
    merchantTransactionId,
    authorizeCard: hold,
    lineItems: lineItems?.map((line, place) => ({ ...line, id: String(place + 1) })),
    paymentDetails: eligibleAmount && { healthcare: { iias: { qualifiedAmount: eligibleAmount } } },
  };
  const request = { payment, config: { modes: ["PAYMENT_WITH_WALLET"] } };
  const gate = doublePaymentGate(ctx, { merchantId, callerId, amount, confirmed });
  try {
    return await openCheckout(ctx, agentContext, callerId, request, { gate, reference });
  } catch (error) {
    if (!(error instanceof Problem) || error.message === NEEDS_CONFIRMATION) throw error;
    if (error.code === "amount-out-of-range") throw invalidField("/amount", "This is less than the smallest charge");
    if (error.code === "transaction-conflict") throw invalidField("/reference", "Another payment has this reference");
    if (error.code === "attempts-used-up") throw invalidField("/reference", "This reference has used its five tries");
    throw error;
  }
}

export function openWallet(ctx: Context, agentContext: AgentContext, callerId: string): Promise<string> {
  return openCheckout(ctx, agentContext, callerId, { config: { modes: ["WALLET"] } });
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
    confirmed: confirmation,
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
