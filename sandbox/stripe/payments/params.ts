import { z } from "zod";
import { clearableText, connectedAccount, currency, flag, integer, orEmpty, text } from "../requests/params";
import { metadataParam } from "../core/metadata";
import * as shared from "../intents/params";

const MAX_DESCRIPTOR_LENGTH = 22;

const descriptor = z
  .string()
  .max(MAX_DESCRIPTOR_LENGTH, `must be at most ${MAX_DESCRIPTOR_LENGTH} characters`)
  .regex(/^[ -~]*$/, "must have Latin characters only")
  .regex(/^[^<>\\'"*]*$/, `cannot contain any of < > \\ ' " *`)
  .regex(/^$|[a-z]/i, "must contain at least one letter")
  .optional();
const descriptors = { statement_descriptor: descriptor, statement_descriptor_suffix: descriptor };
const futureUsageOption = { setup_future_usage: orEmpty(z.enum(["none", "off_session", "on_session"])) };

const terms = z.strictObject({
  ...shared.methodChoice,
  capture_method: z.enum(["automatic", "automatic_async", "manual"]).optional(),
  setup_future_usage: z.enum(["", "off_session", "on_session"]).optional(),
  receipt_email: clearableText,
  payment_method_options: z
    .strictObject({
      card: shared.cardOptions.extend({
        ...futureUsageOption,
        capture_method: orEmpty(z.literal("manual")),
        request_partial_authorization: z.enum(["if_available", "never"]).optional(),
      }),
      us_bank_account: shared.bankOptions.extend(futureUsageOption),
    })
    .partial()
    .optional(),
});

const confirmation = {
  ...shared.confirmation,
  mandate: text.optional(),
  error_on_requires_action: flag.optional(),
  off_session: z
    .enum(["true", "false", "one_off", "recurring"])
    .transform((value) => value !== "false")
    .optional(),
};

export const updateParams = terms.extend({
  ...shared.details,
  ...descriptors,
  amount: integer.optional(),
  currency: currency.optional(),
  application_fee_amount: integer.optional(),
  transfer_group: text.optional(),
});

export const confirmParams = terms.extend(confirmation);

export const createParams = updateParams.extend({
  ...confirmation,
  ...shared.creation,
  amount: integer,
  currency,
  transfer_data: z.strictObject({ destination: connectedAccount, amount: integer.optional() }).optional(),
});

export const captureParams = z.strictObject({
  ...descriptors,
  amount_to_capture: integer.optional(),
  application_fee_amount: integer.optional(),
  final_capture: z.literal("true").optional(),
  metadata: metadataParam,
});

export const cancelParams = z.strictObject({
  cancellation_reason: z.enum(["abandoned", "duplicate", "fraudulent", "requested_by_customer"]).optional(),
});

export type PaymentParams = Partial<z.output<typeof createParams>>;
