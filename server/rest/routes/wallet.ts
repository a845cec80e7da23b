import { z } from "zod";
import { addMethod } from "@/server/checkout/wallet/wallet";
import { findOrCreateCustomer } from "@/server/core/customers/customers";
import { findCustomer, identifiersOf } from "@/server/core/customers/identify";
import { deleteMethod, editMethod, getMethod, walletOf } from "@/server/core/wallet/methods";
import type { PaymentMethod, Setup } from "@/server/core/wallet/model";
import {
  checkoutSetupRequest,
  methodEditRequest,
  setupRequest,
  walletSearchRequest,
} from "@/server/core/wallet/requests";
import { getSetup, saveMethod, setupViewOrDecline } from "@/server/core/wallet/setups";
import { readToken } from "@/server/core/wallet/tokens";
import {
  methodReply,
  methodView,
  type MethodView,
  setupReply,
  setupView,
  type SetupView,
} from "@/server/core/wallet/view";
import { invalidField } from "@/server/platform/problems";
import { type MerchantCall, merchantRoute, type Reply, type Route, shopperRoute } from "../route";

const setups = { tag: "Wallet", reply: setupReply };
const methods = { tag: "Wallet", reply: methodReply, path: "/v2/payment-methods/{paymentMethodId}" };
const readingSetup = {
  ...setups,
  method: "GET",
  path: "/v2/setup-payment-methods/{setupId}",
  operationId: "getSetup",
  summary: "Read how saving a method went",
} as const;

function setupOrDecline({ ctx, merchant }: MerchantCall, setup: Setup): Reply<SetupView> {
  return {
    path: `/v2/setup-payment-methods/${setup.id}`,
    data: setupViewOrDecline(ctx, setup, merchant.connectedAccountId),
  };
}

function replyWithSetup({ ctx, merchant }: MerchantCall, setup: Setup): Reply<SetupView> {
  const data = setupView(setup, merchant.connectedAccountId, ctx.clock.now());
  return { path: `/v2/setup-payment-methods/${setup.id}`, data, inProgress: setup.status === "PENDING" };
}

function replyWith({ ctx }: MerchantCall, method: PaymentMethod): Reply<MethodView> {
  return { path: `/v2/payment-methods/${method.id}`, data: methodView(method, ctx.clock.now()) };
}

export const WALLET_ROUTES: Route[] = [
  merchantRoute({
    ...setups,
    method: "POST",
    path: "/v2/token/setup-payment-methods",
    operationId: "saveMethod",
    summary: "Save a method from a processor token",
    description: "A method that is already in the wallet updates its entry, keeps its id and warns DUPLICATE_ENTRY.",
    scopes: ["merchant-pci"],
    body: setupRequest,
    problems: ["declined", "conflicting-identifiers", "method-unusable", "feature-off"],
    async handle(call) {
      const { ctx, merchant, body, source, waitMs } = call;
      if (identifiersOf(merchant, body.customer).length === 0) {
        throw invalidField(
          "/customer",
          "customer needs an enterpriseIdentifier, hsid or metadata key to have a wallet",
        );
      }
      const owner = {
        merchant,
        agent: body.agent ?? null,
        customer: await findOrCreateCustomer(ctx, merchant, body.customer),
      };
      const token = await readToken(ctx, owner, body.paymentMethod);
      const newSetup = { ...owner, ...token, consent: body.consent ?? null, shopperPresent: false, source };
      return setupOrDecline(call, await saveMethod(ctx, newSetup, waitMs));
    },
  }),
  shopperRoute({
    ...setups,
    method: "POST",
    path: "/v2/setup-payment-methods",
    operationId: "saveCheckoutMethod",
    summary: "Save a method for a checkout session's customer",
    body: checkoutSetupRequest,
    problems: [
      "declined",
      "method-unusable",
      "feature-off",
      "unknown-customer",
      "attempts-used-up",
      "session-finished",
      "session-expired",
    ],
    handle: async (call) => setupOrDecline(call, await addMethod(call.ctx, call.session, call.body, call.waitMs)),
  }),
  merchantRoute({
    ...readingSetup,
    scopes: ["merchant", "merchant-pci"],
    handle: async (call) => replyWithSetup(call, await getSetup(call.ctx, call.merchant.id, call.id)),
  }),
  shopperRoute({
    ...readingSetup,
    handle: async (call) => replyWithSetup(call, await getSetup(call.ctx, call.merchant.id, call.id, call.session.id)),
  }),
  merchantRoute({
    tag: "Wallet",
    method: "POST",
    path: "/v2/payment-methods/search",
    operationId: "searchWallet",
    summary: "List a customer's saved methods",
    description: "The default comes first. An unknown customer has an empty wallet.",
    scopes: ["merchant", "merchant-pci"],
    body: walletSearchRequest,
    reply: z.array(methodReply),
    problems: ["conflicting-identifiers"],
    async handle({ ctx, merchant, body }) {
      const customer = await findCustomer(ctx, merchant, body.customer);
      const wallet = customer ? await walletOf(ctx, customer.id) : [];
      return { path: "/v2/payment-methods/search", data: wallet.map((method) => methodView(method, ctx.clock.now())) };
    },
  }),
  merchantRoute({
    ...methods,
    method: "GET",
    operationId: "getPaymentMethod",
    summary: "Read a saved method",
    scopes: ["merchant", "merchant-pci"],
    handle: async (call) => replyWith(call, await getMethod(call.ctx, call.merchant, call.id)),
  }),
  merchantRoute({
    ...methods,
    method: "PATCH",
    operationId: "updatePaymentMethod",
    summary: "Edit a saved method, or make it the default",
    body: methodEditRequest,
    problems: ["method-unusable", "feature-off", "declined"],
    async handle(call) {
      const { ctx, merchant, id, body, source } = call;
      return replyWith(call, await editMethod(ctx, merchant, await getMethod(ctx, merchant, id), body, source));
    },
  }),
  merchantRoute({
    ...methods,
    method: "DELETE",
    operationId: "deletePaymentMethod",
    summary: "Remove a saved method",
    description: "Payments made with it can still be read and refunded.",
    async handle(call) {
      const { ctx, merchant, id, source } = call;
      return replyWith(call, await deleteMethod(ctx, merchant.id, await getMethod(ctx, merchant, id), source));
    },
  }),
];
