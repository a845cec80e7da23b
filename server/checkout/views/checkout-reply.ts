import { z } from "zod";
import { Channel } from "@/prisma/generated/enums";
import { agent } from "@/server/core/merchants/agent";
import { lineItem } from "@/server/core/payments/line-items";
import { allocationReply, paymentReply } from "@/server/core/payments/view";
import { methodReply, setupReply } from "@/server/core/wallet/view";
import { language } from "@/server/platform/fields";
import { MODES } from "../sessions/modes";
import { appearance } from "../sessions/requests";
import { agentToolsReply } from "./agent-tools";
import { sessionStatus } from "./merchant-view";

const notice = z.object({ text: z.string(), language }).nullable();

/** Everything that a checkout screen needs, as plain JSON. It holds no session id, so a link never shows its parent's. */
export const checkoutReply = z.object({
  status: sessionStatus,
  step: z
    .enum(["CHOOSE", "PROCESSING", "AUTHENTICATE", "PARTIAL_APPROVAL", "ENDED"])
    .describe("What the session is waiting for. Poll while it is PROCESSING."),
  expiresAt: z.iso.datetime(),
  expiresInMs: z.int(),
  canExtend: z.boolean(),
  modes: z.array(z.enum(MODES)),
  channels: z.object({ card: z.array(z.enum(Channel)), bankAccount: z.array(z.enum(Channel)) }),
  language,
  timeZone: z.string(),
  privacyPolicyUrl: z.string().nullable(),
  returnUrl: z.string().nullable(),
  appearance: appearance.nullable(),
  merchant: z.object({
    id: z.guid(),
    name: z.string(),
    embedOrigins: z.array(z.string()),
    manufacturerCards: z.boolean(),
  }),
  notice: z
    .object({ en: notice, es: notice })
    .nullable()
    .describe("The merchant's notice to patients, for a reader of each language. Null where there is nothing to pay."),
  customer: z.object({ id: z.guid(), guest: z.boolean(), name: z.string().nullable(), email: z.string().nullable() }),
  agent: agent.nullable().describe("Null unless this is an agent's own session."),
  agentTools: agentToolsReply.nullable(),
  isLink: z.boolean(),
  isFromBillPage: z.boolean().describe("It was opened on a patient's bill's page, to which returnUrl leads back."),
  nothingToPay: z
    .enum(["PAID", "VOID"])
    .nullable()
    .describe("The status of its bill, if it was opened on the bill's page, is canceled, and the bill is not open."),
  canEmailReceipt: z.boolean().describe("False if this install sends no e-mail."),
  canEmailReceiptToBill: z
    .boolean()
    .describe("The holder gets no receiptUrl, but can have it sent to the bill's address."),
  canSave: z.boolean(),
  canSplit: z.boolean(),
  asksPartialApproval: z.boolean().describe("Whether Tandem's own screens let the issuer approve less, unasked."),
  minimumCharge: z.int(),
  bill: z
    .object({
      amount: z.int(),
      merchantTransactionId: z.string(),
      reference: z
        .string()
        .nullable()
        .describe("What the screens call it: for a patient's bill, that bill's reference."),
      description: z.string().nullable(),
      authorizeCard: z.boolean(),
      healthcare: z.object({ qualified: z.int(), prescription: z.int(), vision: z.int() }).nullable(),
      lineItems: z.array(lineItem).nullable().describe("On a link, without patientName and reference."),
    })
    .nullable(),
  paymentMethods: z.array(methodReply).describe("The wallet, in the modes that show it."),
  paymentMethod: methodReply.nullable().describe("The one named by the merchant, or last chosen or saved."),
  payment: paymentReply.nullable(),
  attemptsSeen: z.int(),
  triesLeft: z.int(),
  partialApproval: z
    .object({
      approvedAmount: z.int(),
      remainingAmount: z.int(),
      canAddCard: z.boolean().describe("False if split tender is off, or the bill is too small for two cards."),
      secondCardAmount: z.int().describe("The remaining amount, raised to the minimum charge."),
      canAccept: z.boolean().describe("False unless the merchant asked for partialAuthorization."),
      declinedCard: allocationReply.nullable(),
    })
    .nullable(),
  setup: setupReply.nullable().describe("The latest try at saving a method."),
  processor: z.object({ publishableKey: z.string(), scriptUrl: z.string() }),
});
export type CheckoutView = z.output<typeof checkoutReply>;
