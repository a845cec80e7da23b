import { z } from "zod";
import type { BillAccess, PatientBill } from "@/prisma/generated/client";
import { type ConsoleOptions, createSession } from "@/server/checkout/sessions/create";
import type { Session } from "@/server/checkout/sessions/model";
import { isPayingMode } from "@/server/checkout/sessions/modes";
import { appearance, sessionConfig, type SessionRequest } from "@/server/checkout/sessions/requests";
import { newTransactionId } from "@/server/core/bills/ids";
import { healthcareOfPart, requirePayable } from "@/server/core/bills/part-payment";
import { customerById } from "@/server/core/customers/customers";
import { agent, type Agent } from "@/server/core/merchants/agent";
import { activeMerchant, minimumChargeOf } from "@/server/core/merchants/merchants";
import { paymentDetailsView } from "@/server/core/payments/view";
import type { Context } from "@/server/platform/context";
import { type Language, pickLanguage } from "@/server/platform/language";
import { cents } from "@/server/platform/money";
import { invalidField, Problem } from "@/server/platform/problems";

const { preferredLanguage } = sessionConfig.shape.options.unwrap().shape;

/** As a session's own, but a language that is left out is the bill's. */
const billSessionConfig = sessionConfig
  .extend({
    options: sessionConfig.shape.options
      .unwrap()
      .extend({ preferredLanguage: preferredLanguage.unwrap().optional().describe("The bill's, if left out.") })
      .prefault({}),
  })
  .meta({ id: "PatientBillSessionConfig" });

export const billSessionRequest = z
  .object({
    amount: cents().optional().describe("The part to pay, in cents. The whole balance, if left out."),
    config: billSessionConfig.prefault({}),
    appearance: appearance.optional(),
    agent: agent.optional(),
  })
  .meta({ id: "PatientBillSessionRequest" });
type BillSessionRequest = z.output<typeof billSessionRequest>;

/** Who opens a checkout toward a bill. It is stored as the session's `billAccess`. */
export type BillPayer =
  /** A merchant's server, which may speak for one of its agents. */
  | ({ kind: "MERCHANT"; source: string | null } & Omit<BillSessionRequest, "amount">)
  /** A member of staff in the agent console. */
  | { kind: "AGENT"; source: string | null; agent: Agent; config: SessionRequest["config"]; console: ConsoleOptions }
  /** Whoever has the bill's link or code. They see no wallet, and save no method. */
  | { kind: "PATIENT"; gaveDateOfBirth: boolean; language?: Language; returnUrl?: string };

function accessOf(payer: BillPayer): BillAccess {
  if (payer.kind !== "PATIENT") return payer.kind;
  return payer.gaveDateOfBirth ? "VERIFIED_PATIENT" : "UNVERIFIED_PATIENT";
}

function choicesOf(payer: BillPayer, bill: PatientBill): Pick<SessionRequest, "config" | "appearance" | "agent"> {
  if (payer.kind === "AGENT") return { config: payer.config, agent: payer.agent };
  if (payer.kind === "PATIENT") {
    const options = { preferredLanguage: pickLanguage(payer.language, bill.preferredLanguage), saveDisabled: true };
    return { config: sessionConfig.parse({ modes: ["PAYMENT"], returnUrl: payer.returnUrl, options }) };
  }
  const { config } = payer;
  if (!config.modes.some(isPayingMode) || config.modes.includes("PAYMENT_METHOD_DISPLAY"))
    throw invalidField("/config/modes", "config.modes must have a paying mode, and not PAYMENT_METHOD_DISPLAY");
  const language = pickLanguage(config.options.preferredLanguage, bill.preferredLanguage);
  const options = { ...config.options, preferredLanguage: language };
  return { config: { ...config, options }, appearance: payer.appearance, agent: payer.agent };
}

/**
 * Opens an ordinary checkout for a part of a bill, or for its whole balance. Nothing is reserved until an attempt begins.
 * The payment takes neither the bill's description nor its lines.
 */
export async function openBillSession(
  ctx: Context,
  bill: PatientBill,
  payer: BillPayer,
  amount = bill.balance,
): Promise<Session> {
  const merchant = await activeMerchant(ctx, bill.merchantId);
  const choices = choicesOf(payer, bill);
  if (!bill.sealedLink) throw new Problem("wrong-state", "This bill's customer has been anonymized");
  requirePayable(bill, minimumChargeOf(ctx, merchant), amount);
  const payment = {
    amount,
    merchantTransactionId: newTransactionId(bill.id),
    paymentDetails: paymentDetailsView(healthcareOfPart(ctx, bill, amount)) ?? undefined,
    authorizeCard: false,
    partialAuthorization: false,
  };
  return createSession(
    ctx,
    { merchant, source: payer.kind === "PATIENT" ? bill.source : payer.source },
    { ...choices, payment },
    {
      console: payer.kind === "AGENT" ? payer.console : undefined,
      toward: { billId: bill.id, billAccess: accessOf(payer), customer: await customerById(ctx, bill.customerId) },
    },
  );
}
