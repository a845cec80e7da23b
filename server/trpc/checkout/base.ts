import { initTRPC } from "@trpc/server";
import type { Session } from "@/server/checkout/sessions/model";
import { openSession, reloadSession } from "@/server/checkout/sessions/open";
import type { CheckoutView } from "@/server/checkout/views/checkout-reply";
import { checkoutView } from "@/server/checkout/views/checkout-view";
import { type FinalDecline, finalDeclineOf } from "@/server/checkout/views/final-decline";
import { type BillBalance, balanceIn } from "@/server/core/bills/part-payment";
import type { Context } from "@/server/platform/context";
import { Problem, type ProblemCode } from "@/server/platform/problems";
import { explain, translateErrors } from "../errors";

/** How long a call waits for the processor. After that the screen says so, and polls. */
export const WAIT_MS = 5_000;

const t = initTRPC.context<Omit<CheckoutContext, "session">>().create({
  errorFormatter({ shape, error }) {
    const { message, problem } = explain(error);
    return { code: shape.code, message, data: { code: shape.data.code, httpStatus: shape.data.httpStatus, problem } };
  },
});

export const router = t.router;

/** The session's id is the credential. It travels in a header, so that it needs no cookie and stays out of addresses. */
export const checkoutProcedure = t.procedure
  .use(({ ctx, path, next }) => translateErrors(ctx.app, path, next()))
  .use(async ({ ctx, next }) =>
    next({ ctx: { session: await openSession(ctx.app, ctx.headers.get("x-checkout-id") ?? "") } }),
  );

export interface CheckoutContext {
  app: Context;
  session: Session;
  headers: Headers;
}

export interface ActionResult {
  view: CheckoutView;
  /** Why the action did nothing. A decline is not a refusal: it shows in the view. */
  refusal: ProblemCode | null;
  /** Set if a patient's bill refused it. */
  billBalance?: BillBalance;
  finalDecline: FinalDecline | null;
}

/**
 * Runs an action and returns the view as it then stands. A refusal comes with the view too, because it often means that
 * the screen is stale (another tab was quicker, or a card has just been removed). What the session's modes forbid stays
 * an error.
 */
export async function runAction(
  { app, session }: CheckoutContext,
  action: () => Promise<unknown>,
): Promise<ActionResult> {
  const problem = await action().then(
    () => null,
    (error: unknown) => {
      if (error instanceof Problem && error.code !== "forbidden" && error.status < 500) return error;
      throw error;
    },
  );
  const after = await reloadSession(app, session);
  return {
    view: await checkoutView(app, after),
    refusal: problem?.code ?? null,
    billBalance: balanceIn(problem),
    finalDecline: finalDeclineOf(session, after),
  };
}
