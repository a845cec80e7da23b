import { createSession } from "@/server/checkout/sessions/create";
import type { SessionRequest } from "@/server/checkout/sessions/requests";
import { sessionView } from "@/server/checkout/views/merchant-view";
import { customerRequest } from "@/server/core/customers/requests";
import { agent } from "@/server/core/merchants/agent";
import { currentAllocations } from "@/server/core/payments/model";
import { getPayment } from "@/server/core/payments/queries";
import { billFields, captureRequest, type CaptureRequest, type PaymentRequest } from "@/server/core/payments/requests";
import { consent } from "@/server/core/wallet/consent";
import { inlineMethod } from "@/server/core/wallet/requests";
import { uuid } from "@/server/platform/fields";
import { Problem } from "@/server/platform/problems";
import { lostCaptureAmount } from "../lookalikes";
import type { MerchantCall, Reply, Route } from "../route";
import { V2_ROUTES } from "../routes";
import { asV1 } from "./translate";

/** v1 is v2's own handlers, with the request translated on the way in and the reply on the way out. */

const v1Payment = billFields
  .extend({
    customer: customerRequest,
    agent: agent.optional(),
    consent: consent.optional(),
    paymentMethodId: uuid.optional(),
    paymentMethod: inlineMethod.optional(),
  })
  .refine((given) => !given.paymentMethodId !== !given.paymentMethod, {
    path: ["paymentMethodId"],
    error: "is required, unless paymentMethod is given in its place",
  })
  .transform(({ paymentMethodId, paymentMethod, ...request }): PaymentRequest => ({
    ...request,
    paymentAllocations: [{ amount: request.amount, paymentMethodId, paymentMethod }],
  }));

function translated(route: Route): Pick<Route, "body" | "handle" | "lookalikes"> {
  if (route.operationId === "createPayment") return { ...route, body: v1Payment };
  if (route.operationId.startsWith("capturePayment")) {
    return {
      body: captureRequest.omit({ paymentAllocations: true }),
      lookalikes: lostCaptureAmount(),
      async handle(call: MerchantCall<unknown, CaptureRequest>) {
        const { ctx, merchant, id, body } = call;
        if (body.amount !== undefined && currentAllocations(await getPayment(ctx, merchant.id, id)).length > 1)
          throw new Problem("feature-off", "Part of a split payment can be captured only through v2");
        return route.handle(call as never);
      },
    };
  }
  if (route.operationId !== "createSession") return route;
  return {
    ...route,
    async handle(call: MerchantCall<unknown, SessionRequest>) {
      const session = await createSession(call.ctx, call, call.body, { apiVersion: 1 });
      return { path: `/v2/sessions/${session.id}`, data: await sessionView(call.ctx, session) };
    },
  };
}

function flattened(reply: Reply): Reply {
  if ("items" in reply) return { ...reply, items: reply.items.map((item) => asV1(item as object)) };
  return { ...reply, path: reply.path.replace("/v2/", "/v1/"), data: asV1(reply.data as object) };
}

export const V1_ROUTES: Route[] = V2_ROUTES.filter(
  ({ path, scopes }) => /^\/v2\/(sessions|payments|refunds)/.test(path) && scopes.includes("merchant"),
).map((route) => {
  const v1 = translated(route);
  return {
    ...route,
    path: route.path.replace("/v2/", "/v1/"),
    body: v1.body,
    lookalikes: v1.lookalikes,
    handle: async (call) => flattened(await v1.handle(call)),
  };
});
