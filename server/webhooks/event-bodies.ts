import { z } from "zod";
import { billSummary } from "@/server/core/bills/view";
import { disputeReply } from "@/server/core/disputes/view";
import { EVENT_NAMES } from "@/server/core/events/event-names";
import { paymentReply } from "@/server/core/payments/view";
import { refundReply } from "@/server/core/refunds/view";
import { methodPayload, replacementPayload } from "@/server/core/wallet/events";
import { payoutReply } from "@/server/finance/payouts/view";

function eventOf<Payload extends z.ZodType, const Name extends string>(
  id: string,
  names: readonly Name[],
  payload: Payload,
) {
  return z
    .object({
      id: z.guid().describe("The same on each delivery of this event, and equal to the webhook-id header."),
      name: z.enum(names),
      source: z
        .string()
        .nullable()
        .describe("The X-Source of the call that began it, or of a later capture or cancellation that sent one."),
      createdAt: z.iso.datetime(),
      payload,
    })
    .meta({ id });
}

/** The bodies of webhooks, by what they are about. */
export const EVENT_BODIES = {
  payment: eventOf("PaymentEvent", EVENT_NAMES.payment, paymentReply),
  refund: eventOf("RefundEvent", EVENT_NAMES.refund, refundReply),
  paymentMethod: eventOf("PaymentMethodEvent", EVENT_NAMES.paymentMethod, methodPayload),
  replacement: eventOf("ReplacementEvent", EVENT_NAMES.replacement, replacementPayload),
  dispute: eventOf("DisputeEvent", EVENT_NAMES.dispute, disputeReply),
  bill: eventOf("PatientBillEvent", EVENT_NAMES.bill, billSummary),
  payout: eventOf("PayoutEvent", EVENT_NAMES.payout, payoutReply),
  test: eventOf("TestEvent", EVENT_NAMES.test, z.looseObject({ id: z.guid() })),
};

export const eventReply = z.union(Object.values(EVENT_BODIES)).meta({ id: "Event" });
export type EventView = z.output<typeof eventReply>;
