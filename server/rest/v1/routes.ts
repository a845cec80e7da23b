import { createSession } from "@/server/checkout/sessions/create";
import type { SessionRequest } from "@/server/checkout/sessions/requests";
import { sessionView } from "@/server/checkout/views/merchant-view";
import { currentAllocations } from "@/server/core/payments/model";
import { getPayment } from "@/server/core/payments/queries";
import type { CaptureRequest } from "@/server/core/payments/requests";
import { Problem } from "@/server/platform/problems";
import { lostCaptureAmount } from "../lookalikes";
import type { MerchantCall, Reply, Route } from "../route";
import { V2_ROUTES } from "../routes";
import { v1ReplyOf } from "./replies";
import { v1CaptureRequest, v1PaymentRequest, v1SessionRequest, v1TokenPaymentRequest } from "./requests";
import { asV1 } from "./translate";

/** v1 is v2's own handlers, with the request translated on the way in and the reply on the way out. */

const IN_V1 =
  /^\/v2\/(sessions|payments|refunds|token\/|setup-payment-methods|payment-methods\/search|checkout-sessions\/[^/]+$)/;

function translated(route: Route): Route {
  if (route.operationId === "createPayment") {
    const description =
      "Charges one method. A repeat of merchantTransactionId moves no money, unless the payment has FAILED; then it is " +
      "the next of five attempts.";
    return { ...route, description, body: v1PaymentRequest };
  }
  if (route.operationId === "createTokenPayment") return { ...route, body: v1TokenPaymentRequest };
  if (route.operationId.startsWith("capturePayment")) {
    return {
      ...route,
      body: v1CaptureRequest,
      lookalikes: lostCaptureAmount(),
      problems: [...(route.problems ?? []), "feature-off"],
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
    body: v1SessionRequest,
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

export const V1_ROUTES: Route[] = V2_ROUTES.filter(({ path, scopes }) => IN_V1.test(path) && !scopes.includes("user"))
  .map(translated)
  .map((route) => ({
    ...route,
    path: route.path.replace("/v2/", "/v1/"),
    reply: v1ReplyOf(route.reply),
    handle: async (call) => flattened(await route.handle(call)),
  }));
