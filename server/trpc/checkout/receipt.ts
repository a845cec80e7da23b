import { z } from "zod";
import { requestReceiptEmail } from "@/server/checkout/receipts/request-email";
import { language } from "@/server/platform/fields";
import { checkoutProcedure } from "./base";

export const emailReceipt = checkoutProcedure
  .input(z.object({ address: z.string(), language }))
  .mutation(({ ctx, input }) => requestReceiptEmail(ctx.app, ctx.session, input.address, input.language));
