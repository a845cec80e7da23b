import { z } from "zod";
import { authRequired, readBy, typedText, unlessBlank } from "@/server/platform/fields";
import { readPostcode } from "@/server/platform/postcode";
import { customerRequest } from "../customers/requests";
import { agent } from "../merchants/agent";
import { consent } from "./consent";
import { MAX_NAME_LENGTH, MAX_NICKNAME_LENGTH } from "./limits";
import { cardCategories } from "./medications";

const nickname = typedText(0, MAX_NICKNAME_LENGTH);
const commonDetails = {
  nameOnCard: unlessBlank(typedText(1, MAX_NAME_LENGTH)),
  manufacturerCard: z
    .boolean()
    .optional()
    .describe("A drug maker's copay card. Needs an agent, and is never the default."),
  cardCategories: cardCategories.optional(),
  healthcareCard: z
    .boolean()
    .optional()
    .describe("An HSA or FSA card. In a split it takes the healthcare amounts first."),
};

export const inlineMethod = z
  .object({
    type: z.enum(["CARD", "BANK_ACCOUNT"]).optional(),
    // The pattern keeps a card number that is sent here by mistake out of the processor's URLs and our logs.
    vendorPaymentMethodId: z
      .string()
      .regex(/^[a-z]+_\w{1,200}$/, "must be the processor's token, such as pm_card_visa")
      .describe("The processor's token. Card and account numbers never reach the gateway."),
    savePaymentMethod: z.boolean().optional().describe("Store the method if the payment succeeds."),
    default: z.boolean().optional(),
    nickname: nickname.optional(),
    paymentMethodDetails: z.object(commonDetails).optional(),
  })
  .meta({ id: "InlinePaymentMethod" });
export type InlineMethod = z.output<typeof inlineMethod>;

const setupFields = z.object({ paymentMethod: inlineMethod, consent: consent.optional() });

export const checkoutSetupRequest = setupFields.extend({ authRequired }).meta({ id: "CheckoutSetupRequest" });

export const setupRequest = setupFields
  .extend({ customer: customerRequest, agent: agent.optional() })
  .meta({ id: "SetupRequest" });
export type SetupRequest = z.output<typeof setupRequest>;

export const walletSearchRequest = z.object({ customer: customerRequest }).meta({ id: "WalletSearchRequest" });

export const methodEditRequest = z
  .object({
    nickname: nickname.optional().describe("An empty one removes it."),
    default: z.boolean().optional(),
    agent: agent.optional(),
    paymentMethodDetails: z
      .object({
        ...commonDetails,
        expiryMonth: z.int().min(1).max(12).optional(),
        expiryYear: z.int().min(2000).max(2099).optional(),
        zipCode: unlessBlank(readBy(readPostcode, "must be a ZIP code")).describe(
          "A ZIP code, or a Canadian or British postcode.",
        ),
      })
      .optional(),
  })
  .meta({ id: "PaymentMethodEdit" });
export type MethodEdit = z.output<typeof methodEditRequest>;
