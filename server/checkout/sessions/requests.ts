import { z } from "zod";
import { customerRequest } from "@/server/core/customers/requests";
import { agent } from "@/server/core/merchants/agent";
import { bankAccountChannel, cardChannel } from "@/server/core/merchants/channels";
import { sessionBill } from "@/server/core/payments/requests";
import { offeredCategories } from "@/server/core/wallet/medications";
import { dispensable } from "@/server/platform/dispensable";
import { language, text, unlessBlank, uuid, webUrl } from "@/server/platform/fields";
import { isPayingMode, MODES } from "./modes";

export const channels = z.object({
  card: z.array(cardChannel).max(20).optional(),
  bankAccount: z.array(bankAccountChannel).max(20).optional(),
});

export const sessionConfig = z
  .object({
    modes: z
      .array(z.enum(MODES))
      .min(1)
      .max(20)
      .default(["PAYMENT"])
      .describe("What the shopper can do. Saved methods and splits need PAYMENT_WITH_WALLET."),
    paymentMethodChannel: channels
      .optional()
      .describe("The merchant's own, if left out. Only channels that both allow are shown."),
    merchant: dispensable(
      z
        .object({ name: unlessBlank(text(1, 80)).describe("Shown on the checkout in place of the merchant's own.") })
        .optional(),
    ),
    cardCategories: dispensable(offeredCategories.optional()),
    privacyPolicyUrl: unlessBlank(webUrl),
    returnUrl: unlessBlank(webUrl).describe("Where the hosted page leads the shopper afterwards."),
    options: z
      .object({
        preferredLanguage: language.default("en"),
        saveDisabled: z.boolean().default(false).describe("Never offer to save the method that pays."),
        onPartialAuthorization: z
          .enum(["ASK", "ACCEPT", "DECLINE"])
          .default("ASK")
          .describe("What to do when the issuer approves less than the amount."),
      })
      .prefault({}),
  })
  .meta({ id: "SessionConfig" });

/** As it is stored, with the medications of `cardCategories` encrypted. */
export type SessionConfig = Omit<z.output<typeof sessionConfig>, "cardCategories"> & { sealedMedications?: string };

const colour = z
  .string()
  .regex(/^#([0-9a-fA-F]{3}|[0-9a-fA-F]{6})$/, "must be a colour such as #1a5fb4")
  .describe("Such as #1a5fb4.");

const primary = z.object({ main: unlessBlank(colour), contrastText: unlessBlank(colour) });
const secondary = z.object({ main: dispensable(unlessBlank(colour)), contrastText: dispensable(unlessBlank(colour)) });

const length = z.union(
  [z.number().min(0).max(999), z.string().regex(/^\d{1,3}(\.\d{1,3})?(px|rem|em)?$/)],
  "must be a length such as 8px",
);

/** Each value has a narrow grammar, so that none can carry CSS of its own. */
export const appearance = z
  .object({
    palette: z.object({ primary: primary.optional(), secondary: dispensable(secondary.optional()) }).optional(),
    font: z
      .object({
        fontFamily: text(1, 200)
          .regex(
            /^ *("[\w -]+"|'[\w -]+'|[\w-][\w -]*)(, *("[\w -]+"|'[\w -]+'|[\w-][\w -]*))*$/,
            "must be a list of font names",
          )
          .optional()
          .describe("Font names, separated by commas."),
      })
      .optional(),
    border: z
      .object({ buttonBorderRadius: length.optional(), alertBoxBorderRadius: dispensable(unlessBlank(length)) })
      .optional(),
    height: dispensable(z.object({ button: unlessBlank(length) }).optional()),
    merchantLogo: unlessBlank(webUrl),
    visibility: z
      .object({
        headerLogo: z.boolean().optional(),
        hideApplicationLanguageSelector: dispensable(z.boolean().optional()),
      })
      .optional(),
  })
  .meta({ id: "Appearance" });
export type Appearance = z.output<typeof appearance>;

export const sessionFields = z.object({
  customer: customerRequest.optional(),
  payment: sessionBill.optional().describe("The bill. PAYMENT and PAYMENT_WITH_WALLET need one."),
  config: sessionConfig.prefault({}),
  appearance: appearance.optional(),
  agent: agent.optional(),
  paymentMethod: z.object({ id: uuid }).optional().describe("The saved method to preselect or display."),
});
export type SessionRequest = z.output<typeof sessionFields>;

export function checkSessionRequest({ payment, paymentMethod, config }: SessionRequest, issues: z.RefinementCtx): void {
  if (!payment && config.modes.some(isPayingMode))
    issues.addIssue({ code: "custom", path: ["payment"], message: "is required for a paying mode" });
  if (!paymentMethod && config.modes.includes("PAYMENT_METHOD_DISPLAY"))
    issues.addIssue({
      code: "custom",
      path: ["paymentMethod", "id"],
      message: "is required for PAYMENT_METHOD_DISPLAY",
    });
}

export const sessionRequest = sessionFields.superRefine(checkSessionRequest).meta({ id: "SessionRequest" });
