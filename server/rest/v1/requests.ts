import type { z } from "zod";
import { checkSessionRequest, sessionFields, type SessionRequest } from "@/server/checkout/sessions/requests";
import { customerRequest } from "@/server/core/customers/requests";
import { agent } from "@/server/core/merchants/agent";
import { billFields, captureRequest, type PaymentRequest } from "@/server/core/payments/requests";
import { consent, sessionConsent } from "@/server/core/wallet/consent";
import { inlineMethod } from "@/server/core/wallet/requests";
import { dispensable } from "@/server/platform/dispensable";
import { uuid } from "@/server/platform/fields";

/** The bodies that differ in v1. Each comes out as v2's. */

const paymentFields = billFields.extend({
  customer: customerRequest,
  agent: agent.optional(),
  consent: consent.optional(),
  paymentMethodId: uuid.optional(),
  paymentMethod: inlineMethod.optional(),
});

type FlatRequest = Omit<z.output<typeof paymentFields>, "customer"> & Pick<PaymentRequest, "customer">;

function withAllocation({ paymentMethodId, paymentMethod, ...request }: FlatRequest): PaymentRequest {
  return { ...request, paymentAllocations: [{ amount: request.amount, paymentMethodId, paymentMethod }] };
}

export const v1PaymentRequest = paymentFields
  .refine((given) => !given.paymentMethodId !== !given.paymentMethod, {
    path: ["paymentMethodId"],
    error: "is required, unless paymentMethod is given in its place",
  })
  .transform(withAllocation);

export const v1TokenPaymentRequest = paymentFields
  .omit({ paymentMethodId: true })
  .extend({ customer: customerRequest.optional(), paymentMethod: inlineMethod })
  .transform(withAllocation);

export const v1CaptureRequest = captureRequest.omit({ paymentAllocations: true });

export const v1SessionRequest = sessionFields
  .extend({ consent: dispensable(sessionConsent.optional()) })
  .superRefine(checkSessionRequest)
  .transform(({ consent: given, payment, ...request }): SessionRequest => ({
    ...request,
    payment: payment && { ...payment, consent: payment.consent ?? given },
  }));
