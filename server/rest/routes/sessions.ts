import { z } from "zod";
import { noteLinkOpened } from "@/server/checkout/links/opened";
import { cancelSession } from "@/server/checkout/sessions/close";
import { createSession } from "@/server/checkout/sessions/create";
import type { Session } from "@/server/checkout/sessions/model";
import { getSession, openSession, reloadSession } from "@/server/checkout/sessions/open";
import { sessionRequest } from "@/server/checkout/sessions/requests";
import { checkoutReply } from "@/server/checkout/views/checkout-reply";
import { checkoutView } from "@/server/checkout/views/checkout-view";
import { endedSessionView, sessionReply, sessionView, type SessionView } from "@/server/checkout/views/merchant-view";
import { activeMerchant } from "@/server/core/merchants/merchants";
import type { Context } from "@/server/platform/context";
import { lostBillTerm } from "../lookalikes";
import { merchantRoute, publicRoute, type Reply, type Route, shopperRoute } from "../route";
import { issueToken } from "../tokens";

const about = { tag: "Checkout sessions", reply: sessionReply };
const cancelling = {
  ...about,
  method: "PATCH",
  path: "/v2/checkout-sessions/{sessionId}/cancel",
  operationId: "cancelSession",
  summary: "Cancel a checkout session",
  description:
    "Releases any hold of its unfinished attempt, and cancels its links. A new session can pay the bill. Cancelling a link leaves its parent open.",
} as const;

async function replyWith(ctx: Context, session: Session): Promise<Reply<SessionView>> {
  return { path: `/v2/sessions/${session.id}`, data: await sessionView(ctx, session) };
}

export const SESSION_ROUTES: Route[] = [
  merchantRoute({
    ...about,
    method: "POST",
    path: "/v2/sessions",
    operationId: "createSession",
    summary: "Create a checkout session",
    description:
      "Send the shopper to hostedUrl, or give checkoutSessionId to the embed. It expires after 15 idle minutes and after an " +
      "hour in any case. A new session cancels the same customer's open one with that merchantTransactionId, and the attempt that it left unfinished.",
    body: sessionRequest,
    lookalikes: (field, { payment }: z.input<typeof sessionRequest>) => lostBillTerm(field, payment),
    problems: [
      "conflicting-identifiers",
      "transaction-conflict",
      "attempts-used-up",
      "feature-off",
      "method-unusable",
      "amount-out-of-range",
    ],
    handle: async (call) => replyWith(call.ctx, await createSession(call.ctx, call, call.body)),
  }),
  merchantRoute({
    ...about,
    method: "GET",
    path: "/v2/sessions/{sessionId}",
    operationId: "getSession",
    summary: "Poll a checkout session",
    description: "Polling does not keep it alive.",
    handle: async ({ ctx, merchant, id }) => replyWith(ctx, await getSession(ctx, merchant.id, id)),
  }),
  publicRoute({
    tag: about.tag,
    method: "GET",
    path: "/v2/checkout-sessions/{sessionId}",
    operationId: "getCheckout",
    summary: "Read what a checkout screen needs",
    description:
      "The id is the only credential, so this shows only what its holder needs: after an unpaid end, or 30 days after a paid one, nothing of the customer or the bill. accessToken has the `user` scope, for this session alone.",
    query: z.object({
      init: z
        .stringbool("must be true or false")
        .default(false)
        .meta({ type: "boolean", description: "Include the appearance." }),
    }),
    reply: checkoutReply
      .extend({ checkoutSessionId: z.guid(), sessionId: z.guid(), accessToken: z.string() })
      .meta({ id: "Checkout" }),
    async handle({ ctx, id, query }) {
      const session = await openSession(ctx, id);
      await activeMerchant(ctx, session.merchantId);
      if (query.init) await noteLinkOpened(ctx, session);
      const view = await checkoutView(ctx, query.init ? await reloadSession(ctx, session) : session);
      const accessToken = await issueToken(ctx, id, ["user"]);
      const appearance = query.init ? (view.appearance ?? {}) : null;
      return {
        path: `/v2/checkout-sessions/${id}`,
        data: { checkoutSessionId: id, sessionId: id, accessToken, ...view, appearance },
      };
    },
  }),
  merchantRoute({
    ...cancelling,
    problems: ["session-finished", "session-expired"],
    handle: async ({ ctx, merchant, id, waitMs }) =>
      replyWith(ctx, await cancelSession(ctx, await getSession(ctx, merchant.id, id), waitMs)),
  }),
  shopperRoute({
    ...cancelling,
    problems: ["session-finished", "session-expired"],
    handle: async ({ ctx, session, waitMs }) => ({
      path: `/v2/sessions/${session.id}`,
      data: endedSessionView(ctx, await cancelSession(ctx, session, waitMs)),
    }),
  }),
];
