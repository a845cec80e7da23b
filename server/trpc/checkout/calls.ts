import { z } from "zod";
import { finishCall, startCall, stopCall, watchCall } from "@/server/checkout/phone-entry/calls";
import { callView } from "@/server/checkout/phone-entry/view";
import { inlineMethod } from "@/server/core/wallet/requests";
import { uuid } from "@/server/platform/fields";
import { checkoutProcedure, router } from "./base";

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
