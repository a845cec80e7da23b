import { z } from "zod";
import { LinkMode } from "@/prisma/generated/enums";
import { cancelLink } from "@/server/checkout/links/cancel";
import { createLink } from "@/server/checkout/links/create";
import { noteLinkOpened } from "@/server/checkout/links/opened";
import { channelOf } from "@/server/checkout/links/permissions";
import { linkRequest } from "@/server/checkout/links/requests";
import { language } from "@/server/platform/fields";
import { Problem } from "@/server/platform/problems";
import { checkoutProcedure, router, runAction } from "./base";

export const links = router({
  /** An invalid phone number or e-mail address is refused as "invalid-request". */
  send: checkoutProcedure
    .input(z.object({ mode: z.enum(LinkMode), recipient: z.string(), language }))
    .mutation(({ ctx, input: { mode, recipient, language: preferredLanguage } }) =>
      runAction(ctx, async () => {
        const to = channelOf(mode) === "TEXT" ? { phone: { number: recipient } } : { email: recipient };
        const request = linkRequest.safeParse({ childSessionMode: mode, preferredLanguage, ...to }).data;
        if (!request) throw new Problem("invalid-request");
        await createLink(ctx.app, ctx.session, request);
      }),
    ),
  cancel: checkoutProcedure.mutation(({ ctx }) => runAction(ctx, () => cancelLink(ctx.app, ctx.session))),
  opened: checkoutProcedure.mutation(({ ctx }) => runAction(ctx, () => noteLinkOpened(ctx.app, ctx.session))),
});
