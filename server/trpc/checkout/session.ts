import { keepAlive as restartIdleTime } from "@/server/checkout/sessions/activity";
import { cancelSession } from "@/server/checkout/sessions/close";
import { screenView } from "@/server/checkout/views/checkout-view";
import { finishSession } from "@/server/checkout/wallet/wallet";
import { act, checkoutProcedure, WAIT_MS } from "./base";

export const view = checkoutProcedure.query(({ ctx }) => screenView(ctx.app, ctx.session));

export const keepAlive = checkoutProcedure.mutation(({ ctx }) => act(ctx, () => restartIdleTime(ctx.app, ctx.session)));

export const cancel = checkoutProcedure.mutation(({ ctx }) =>
  act(ctx, () => cancelSession(ctx.app, ctx.session, WAIT_MS)),
);

export const finish = checkoutProcedure.mutation(({ ctx }) => act(ctx, () => finishSession(ctx.app, ctx.session)));
