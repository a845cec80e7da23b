import { z } from "zod";
import { inlineMethod } from "@/server/core/wallet/requests";
import { language, text, uuid } from "@/server/platform/fields";
import { MAX_PHONE_LENGTH, readPhoneNumber } from "@/server/platform/phone-number";

/** A saved method, or the processor's token for a new one. */
export const methodChoice = z.xor([z.object({ paymentMethodId: uuid }), z.object({ paymentMethod: inlineMethod })]);
export type MethodChoice = z.input<typeof methodChoice>;

/** Kept as the agent typed it, since it is evidence of the consent. */
const callerPhone = text(1, MAX_PHONE_LENGTH).refine(readPhoneNumber, "must be a phone number with its area code");

/** The authorization that the screen showed. */
export const agreement = z.object({ text: text(1, 5000), language, callerPhone: callerPhone.optional() });
export type Agreement = z.input<typeof agreement>;
