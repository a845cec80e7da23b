import { z } from "zod";
import { inlineMethod } from "@/server/core/wallet/requests";
import { language, text, uuid } from "@/server/platform/fields";

/** A saved method, or the processor's token for a new one. */
export const methodChoice = z.xor([z.object({ paymentMethodId: uuid }), z.object({ paymentMethod: inlineMethod })]);
export type MethodChoice = z.input<typeof methodChoice>;

/** The authorization that the screen showed. */
export const agreement = z.object({ text: text(1, 5000), language, callerPhone: text(1, 30).optional() });
export type Agreement = z.input<typeof agreement>;
