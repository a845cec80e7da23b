// Parameters that payment intents and set-up intents share.
import { z } from "zod";
import { clearableText, connectedAccount, flag, integer, listOf, orEmpty, text, webAddress } from "../requests/params";
import { metadataParam } from "../core/metadata";
import { methodParams, methodType } from "../methods/create";

export const cardOptions = z
  .strictObject({ moto: flag, request_three_d_secure: z.enum(["any", "automatic", "challenge"]) })
  .partial();

export const bankOptions = z
  .strictObject({
    verification_method: z.enum(["automatic", "instant", "microdeposits"]),
    mandate_options: z.strictObject({ collection_method: orEmpty(z.literal("paper")) }),
  })
  .partial();

const mandateData = z.strictObject({
  customer_acceptance: z.strictObject({
    type: z.enum(["online", "offline"]),
    accepted_at: integer.optional(),
    online: z
      .strictObject({ ip_address: z.union([z.ipv4(), z.ipv6()], "must be an IP address"), user_agent: text })
      .optional(),
  }),
});

/** Accepted on creation, update and confirmation. */
export const methodChoice = {
  allowed_payment_method_types: listOf(methodType).optional(),
  payment_method: text.optional(),
  payment_method_data: methodParams.optional(),
};

/** Accepted on creation and update. */
export const details = { customer: text.optional(), description: clearableText, metadata: metadataParam };

/** Accepted on confirmation, and on creation with `confirm`. */
export const confirmation = {
  mandate_data: orEmpty(mandateData),
  return_url: webAddress.optional(),
  use_stripe_sdk: flag.optional(),
};

export const creation = {
  confirm: flag.optional(),
  on_behalf_of: connectedAccount.optional(),
  automatic_payment_methods: z
    .strictObject({ enabled: flag, allow_redirects: z.enum(["always", "never"]).optional() })
    .optional(),
};

export type SharedParams = Partial<
  z.output<z.ZodObject<typeof methodChoice & typeof details & typeof confirmation & typeof creation>>
>;

export const verificationParams = z.strictObject({
  amounts: listOf(integer).optional(),
  descriptor_code: text.optional(),
});
