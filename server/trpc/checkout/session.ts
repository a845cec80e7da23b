import { keepAlive as restartIdleTime } from "@/server/checkout/sessions/activity";
import { cancelSession } from "@/server/checkout/sessions/close";
import { finishSession } from "@/server/checkout/sessions/complete";
import { checkoutView } from "@/server/checkout/views/checkout-view";
import { checkoutProcedure, runAction, WAIT_MS } from "./base";

export const view = checkoutProcedure.query(({ ctx }) => checkoutView(ctx.app, ctx.session));

export const keepAlive = checkoutProcedure.mutation(({ ctx }) =>
  runAction(ctx, () => restartIdleTime(ctx.app, ctx.session)),
);

export const cancel = checkoutProcedure.mutation(({ ctx }) =>
  runAction(ctx, () => cancelSession(ctx.app, ctx.session, WAIT_MS)),
);

export const finish = checkoutProcedure.mutation(({ ctx }) =>
  runAction(ctx, () => finishSession(ctx.app, ctx.session)),
);
