import { z } from "zod";
import type { HealthcareAmounts } from "@/server/outside/processor/types";
import { authRequired, metadata, text, unlessBlank, uuid } from "@/server/platform/fields";
import { cents, sumOf } from "@/server/platform/money";
import { customerRequest } from "../customers/requests";
import { agent } from "../merchants/agent";
import { consent, type ConsentWording, lacksAgent, PPD_NEEDS_AGENT, sessionConsent } from "../wallet/consent";
import { inlineMethod } from "../wallet/requests";
import { lineItemsRequest } from "./line-items";

export const paymentDetails = z
  .object({
    healthcare: z
      .object({
        iias: z
          .object({
            qualifiedAmount: cents(0)
              .optional()
              .describe("The eligible part of the amount, prescriptions included and vision not."),
            qualifiedAmountDetails: z.object({ prescriptionAmount: cents(0).optional() }).optional(),
          })
          .optional(),
        visionAmount: cents(0).optional(),
      })
      .optional(),
  })
  .meta({
    id: "PaymentDetails",
    description: "What an HSA or FSA card may pay. qualified + vision ≤ amount, and prescription ≤ qualified.",
  });
export type PaymentDetails = z.output<typeof paymentDetails>;

export function healthcareOf(details: PaymentDetails | undefined): HealthcareAmounts | null {
  const { iias, visionAmount } = details?.healthcare ?? {};
  if (iias?.qualifiedAmount === undefined && !iias?.qualifiedAmountDetails && visionAmount === undefined) return null;
  return {
    qualified: iias?.qualifiedAmount ?? 0,
    prescription: iias?.qualifiedAmountDetails?.prescriptionAmount ?? 0,
    vision: visionAmount ?? 0,
  };
}

/** What is to be paid, apart from who pays it and with what. */
export const billFields = z.object({
  amount: cents().describe("The total, in cents."),
  merchantTransactionId: text(1, 50).describe(
    "Your id for this payment. A repeat moves no money, unless the payment has FAILED. Outer spaces make no difference.",
  ),
  currencyCode: unlessBlank(
    z
      .string()
      .toUpperCase()
      .pipe(z.enum(["USD"], "must be USD")),
  ).describe("USD, in any letter case."),
  description: text(0, 100).optional(),
  statementDescriptorSuffix: unlessBlank(
    z
      .string()
      .regex(
        /^(?=.*[A-Za-z])[A-Za-z0-9 .-]{1,10}$/,
        "must be 1 to 10 letters, digits, spaces, dots or dashes, with at least one letter",
      ),
  ).describe("For the payer's statement: 1 to 10 letters, digits, spaces, dots or dashes, with at least one letter."),
  metadata: metadata.optional(),
  paymentDetails: paymentDetails.optional(),
  lineItems: lineItemsRequest.optional(),
  authorizeCard: z.boolean().default(false).describe("Hold the money, and capture it later."),
  partialAuthorization: z.boolean().default(false).describe("Let the issuer approve less. Needs authorizeCard."),
});
export type BillRequest = z.output<typeof billFields>;

/** A bill as `readBill` gives it, which is safe to store. */
export type Bill = Omit<BillRequest, "lineItems"> & {
  lineItems?: never;
  sealedLineItems?: string;
  consent?: ConsentWording;
  /** Only the agent console sets it, when it takes a reference again. */
  reference?: string;
};

type Issues = z.RefinementCtx;

/** A message that starts with "!" is shown as it is, without the field's name. */
function refuse(issues: Issues, path: (string | number)[], message: string): void {
  issues.addIssue({ code: "custom", path, message, params: { code: "mismatch" } });
}

export const PARTIAL_NEEDS_HOLD = "Partial authorization not allowed for authorizeCard = false";

export const sessionBill = billFields
  .extend({ agent: agent.optional(), consent: sessionConsent.optional() })
  .meta({ id: "Bill", description: "A payment request without allocations." });

const healthcareCard = z
  .boolean()
  .optional()
  .describe("True counts this card as an HSA/FSA card in this payment, as the saved mark does.");

export const allocationRequest = z
  .object({
    amount: cents(),
    paymentMethodId: uuid.optional().describe("A method in the customer's wallet."),
    paymentMethod: inlineMethod
      .optional()
      .describe("A processor token, in place of paymentMethodId. In a split, only with a checkout's token."),
    healthcareCard,
  })
  .refine(
    (given) => !given.paymentMethodId !== !given.paymentMethod,
    "needs exactly one of paymentMethodId and paymentMethod",
  )
  .meta({ id: "PaymentAllocationRequest" });
export type AllocationRequest = z.output<typeof allocationRequest>;

export const allocationsRequest = z
  .array(allocationRequest)
  .min(1)
  .max(2)
  .describe("Each method with its share. The shares must add up to the amount.");

export const ALLOCATIONS_MUST_SUM = "The amounts of paymentAllocations must add up to amount";

const paymentFields = billFields.extend({
  customer: customerRequest,
  agent: agent.optional(),
  consent: consent.optional(),
  paymentAllocations: allocationsRequest,
});
export type PaymentRequest = Omit<z.output<typeof paymentFields>, "customer"> &
  Partial<Pick<z.output<typeof paymentFields>, "customer">>;

function refinePaymentRequest(request: PaymentRequest, issues: Issues): void {
  const { paymentAllocations: allocations, amount } = request;
  if (allocations.length > 0 && sumOf(allocations, (allocation) => allocation.amount) !== amount) {
    refuse(issues, ["paymentAllocations"], `!${ALLOCATIONS_MUST_SUM}`);
  }
  if (lacksAgent(request.consent, request.agent)) refuse(issues, ["agent"], `!${PPD_NEEDS_AGENT}`);
}

export const paymentRequest = paymentFields.superRefine(refinePaymentRequest).meta({ id: "PaymentRequest" });

export const tokenPaymentRequest = paymentFields
  .extend({
    customer: customerRequest.optional(),
    paymentAllocations: z
      .array(z.object({ amount: cents(), paymentMethod: inlineMethod, healthcareCard }))
      .min(1)
      .max(1),
  })
  .superRefine(refinePaymentRequest)
  .meta({ id: "TokenPaymentRequest" });

const fromSession = z.unknown().optional().describe("Ignored: the checkout session decides.");

/** With the `user` scope, everything else comes from the checkout session. */
export const checkoutPaymentRequest = z
  .object({
    ...Object.fromEntries(Object.keys(paymentFields.shape).map((name) => [name, fromSession])),
    paymentAllocations: allocationsRequest,
    consent: consent.optional(),
    authRequired,
  })
  .meta({ id: "CheckoutPaymentRequest" });

export const captureRequest = z
  .object({
    amount: cents()
      .optional()
      .describe(
        "How much to capture of a payment on one card. The rest is released. A split takes paymentAllocations.",
      ),
    paymentAllocations: z
      .array(z.object({ id: uuid, amount: cents().optional().describe("All that was authorized, if left out.") }))
      .min(1)
      .max(2)
      .refine((given) => new Set(given.map(({ id }) => id)).size === given.length, "must not name an allocation twice")
      .optional()
      .describe("The allocations to capture. Any other is cancelled."),
    metadata: metadata.optional(),
  })
  .meta({ id: "CaptureRequest" });
export type CaptureRequest = z.output<typeof captureRequest>;

export const cancelRequest = z
  .object({
    paymentCancellationReason: z.enum(["DUPLICATE", "FRAUDULENT", "REQUESTED_BY_CUSTOMER", "ABANDONED"]),
    paymentCancellationMessage: text(0, 500).optional(),
  })
  .meta({ id: "CancelRequest" });
export type CancelRequest = z.output<typeof cancelRequest>;
