import { z } from "zod";
import { type Decline, FAULTS } from "./types";

/** How the API shows what the processor said. */

export const errorReply = z
  .object({
    code: z.string(),
    message: z.string(),
    title: z.literal("PAYMENT_ERROR"),
    detail: z.string(),
    errorDetails: z.object({
      code: z.string(),
      message: z.string(),
      declineCode: z.string().nullable(),
      networkAdviceCode: z.string().nullable(),
      networkDeclineCode: z.string().nullable(),
      fault: z
        .enum(FAULTS)
        .optional()
        .describe(
          "Absent for a decline. SETUP: the processor account or its keys. OUTAGE: the processor dropped the call. REQUEST: it refused the method, charge or amount that was named.",
        ),
    }),
  })
  .meta({ id: "ProcessorError" });
export type ErrorView = z.output<typeof errorReply>;

export function errorView(decline: Decline): ErrorView {
  const { code, message, declineCode, networkAdviceCode, networkDeclineCode, fault } = decline;
  return {
    code,
    message,
    title: "PAYMENT_ERROR",
    detail: message,
    errorDetails: { code, message, declineCode, networkAdviceCode, networkDeclineCode, ...(fault && { fault }) },
  };
}

export const nextActionReply = z
  .object({
    type: z.enum(["AUTHENTICATE", "VERIFY_WITH_MICRODEPOSITS"]),
    clientSecret: z
      .string()
      .optional()
      .describe("For Stripe.js's handleNextAction, which shows the 3-D Secure challenge."),
    url: z.string().optional().describe("Where the account holder confirms the micro-deposits."),
  })
  .meta({ id: "NextAction" });
