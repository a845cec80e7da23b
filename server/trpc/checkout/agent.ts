import { z } from "zod";
import { LinkMode } from "@/prisma/generated/enums";
import { cancelLink as endLink, createLink, noteLinkOpened } from "@/server/checkout/links/links";
import { channelOf } from "@/server/checkout/links/permissions";
import { linkRequest } from "@/server/checkout/links/requests";
import { finishCall, startCall, stopCall, watchCall } from "@/server/checkout/phone-entry/calls";
import { callView } from "@/server/checkout/phone-entry/view";
import { inlineMethod } from "@/server/core/wallet/requests";
import { uuid } from "@/server/platform/fields";
import { Problem } from "@/server/platform/problems";
import { act, checkoutProcedure, router } from "./base";

const aboutCall = checkoutProcedure.input(z.object({ id: uuid }));

export const calls = router({
  start: checkoutProcedure.mutation(async ({ ctx: { app, session } }) =>
    callView(app.settings, await startCall(app, session)),
  ),
  watch: aboutCall.mutation(async ({ ctx: { app, session }, input }) =>
    callView(app.settings, await watchCall(app, session, input.id)),
  ),
  stop: aboutCall.mutation(async ({ ctx: { app, session }, input }) =>
    callView(app.settings, await stopCall(app, session, input.id)),
  ),
  finish: aboutCall
    .input(z.object({ token: inlineMethod.shape.vendorPaymentMethodId }))
    .mutation(async ({ ctx: { app, session }, input }) =>
      callView(app.settings, await finishCall(app, session, input.id, input.token)),
    ),
});

export const links = router({
  /** A recipient that cannot be one is refused as "invalid-request". */
  send: checkoutProcedure
    .input(z.object({ mode: z.enum(LinkMode), recipient: z.string(), language: z.enum(["en", "es"]) }))
    .mutation(({ ctx, input: { mode, recipient, language } }) =>
      act(ctx, async () => {
        const to = channelOf(mode) === "TEXT" ? { phone: { number: recipient } } : { email: recipient };
        const request = linkRequest.safeParse({ childSessionMode: mode, preferredLanguage: language, ...to }).data;
        if (!request) throw new Problem("invalid-request");
        await createLink(ctx.app, ctx.session, request);
      }),
    ),
  cancel: checkoutProcedure.mutation(({ ctx }) => act(ctx, () => endLink(ctx.app, ctx.session))),
  opened: checkoutProcedure.mutation(({ ctx }) => act(ctx, () => noteLinkOpened(ctx.app, ctx.session))),
});
