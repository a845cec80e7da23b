import type { BillRequest } from "@/server/core/payments/requests";
import { dayOf } from "@/server/platform/calendar";
import type { Context } from "@/server/platform/context";
import type { DemoPayer, PlannedPayment } from "./plan";

/** The planned bill as a line for its care, and one that is not eligible for whatever `eligible` leaves over. */
export function linesOf(
  ctx: Context,
  payer: DemoPayer,
  planned: PlannedPayment,
  eligible: number,
): BillRequest["lineItems"] {
  const { description, category, amount, merchantTransactionId } = planned;
  const care = {
    id: "1",
    description,
    category,
    amount: eligible,
    serviceDate: dayOf(ctx.settings.timeZone, ctx.clock.now()),
    patientName: payer.customer.name,
    ...(category === "PRESCRIPTION" && { reference: merchantTransactionId.replace("RX-", "60") }),
  };
  if (eligible === amount) return [care];
  return [care, { id: "2", description: "Toiletries", category: "OTHER", amount: amount - eligible }];
}
