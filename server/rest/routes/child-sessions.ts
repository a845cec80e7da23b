import { createLink } from "@/server/checkout/links/create";
import { linkRequest } from "@/server/checkout/links/requests";
import { childSessionReply, childSessionView } from "@/server/checkout/views/merchant-view";
import { type Route, shopperRoute } from "../route";

export const CHILD_SESSION_ROUTES: Route[] = [
  shopperRoute({
    tag: "Checkout sessions",
    method: "POST",
    path: "/v2/checkout-sessions/{sessionId}/child-sessions",
    operationId: "createChildSession",
    summary: "Send a link by text or e-mail",
    description:
      "For a checkout session with an agent. The link opens a session of its own, which pays the parent's bill or saves one " +
      "method. Poll the parent and read childSession. A new link cancels the last, and there can be five.",
    body: linkRequest,
    reply: childSessionReply,
    problems: ["feature-off", "attempts-used-up", "wrong-state", "session-finished", "session-expired"],
    async handle({ ctx, session, body }) {
      const link = await createLink(ctx, session, body);
      return { path: `/v2/checkout-sessions/${link.childId}`, data: childSessionView(ctx, link) };
    },
  }),
];
